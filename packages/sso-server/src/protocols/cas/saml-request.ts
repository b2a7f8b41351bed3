// Reads the SOAP request of /samlValidate (§4.2.4). Prefixes vary between clients, so elements go by namespace.
import { type Failure, failure } from './failure.js';

export const SOAP = 'http://schemas.xmlsoap.org/soap/envelope/';
export const SAML_PROTOCOL = 'urn:oasis:names:tc:SAML:1.0:protocol';

export const MAX_XML_BYTES = 64 * 1024;
/** A real request has four elements. Counting tags before parsing bounds the depth too. */
const MAX_ELEMENTS = 64;

export interface SamlRequest {
  ok: true;
  ticket: string;
  requestId: string | undefined;
}

interface Element {
  $ns?: { uri: string; local: string };
  $?: Record<string, { value: string } | undefined>;
  $$?: Element[];
  _?: string;
}

function onlyChild(parent: Element | undefined, uri: string, local: string): Element | undefined {
  const found = parent?.$$?.filter(({ $ns }) => $ns?.uri === uri && $ns.local === local);
  return found?.length === 1 ? found[0] : undefined;
}

async function parse(xml: string): Promise<Element | undefined> {
  const { parseStringPromise } = await import('xml2js');
  const options = { xmlns: true, explicitRoot: false, explicitChildren: true, preserveChildrenOrder: true };
  return parseStringPromise(xml, options).catch((): undefined => undefined);
}

export async function readSamlRequest(xml: string): Promise<SamlRequest | Failure> {
  if (/<!(?!--|\[CDATA\[)/.test(xml)) return failure('INVALID_REQUEST', 'XML with a DTD is not accepted.');
  if ((xml.match(/<[^/]/g)?.length ?? 0) > MAX_ELEMENTS) {
    return failure('INVALID_REQUEST', `The XML is too deeply nested: it may have ${MAX_ELEMENTS} elements.`);
  }
  const root = await parse(xml);
  if (!root) return failure('INVALID_REQUEST', 'The body is not well-formed XML.');

  const envelope = onlyChild({ $$: [root] }, SOAP, 'Envelope');
  const request = onlyChild(onlyChild(envelope, SOAP, 'Body'), SAML_PROTOCOL, 'Request');
  const ticket = onlyChild(request, SAML_PROTOCOL, 'AssertionArtifact')?._?.trim();
  if (!ticket) {
    return failure(
      'INVALID_REQUEST',
      'The body must be a SOAP envelope with one SAML 1.1 Request and one AssertionArtifact.',
    );
  }
  return { ok: true, ticket, requestId: request?.$?.RequestID?.value };
}
