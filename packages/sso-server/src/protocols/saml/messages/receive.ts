// Takes an SP's request from the browser: reads it, finds its service and checks its signature.
import type { Element } from '@xmldom/xmldom';
import type { Context } from 'koa';
import { NS } from '../../../directory/services/saml-names.js';
import {
  attributeIn,
  isElement,
  onlyChild,
  parseXmlDocument,
  textIn,
  XmlError,
} from '../../../system/files/xml-document.js';
import { type Idp, type SamlService, serviceOfEntity } from '../idp.js';
import { checkAge } from './age.js';
import { type Delivered, readDelivered } from './bindings.js';
import { verifyEnveloped, verifyQuery } from './verify.js';

/** A signed request has about 60 tags. */
const MOST_NODES = 400;

export interface Received {
  service: SamlService;
  /** With an XML signature, it is parsed from what that covers. */
  root: Element;
  id: string;
  relayState: string | undefined;
  isSigned: boolean;
}

/** `path` is that of the endpoint, under the base URL. Throws an XmlError for a message that is not to be answered. */
export async function receive(idp: Idp, ctx: Context, name: string, path: string): Promise<Received> {
  const delivered = await readDelivered(ctx);
  return idp.inTurn((): Received => {
    const unverified = parseRequest(delivered.xml, name);
    const service = serviceOfEntity(idp, issuerOf(unverified));
    const verified = verifiedRoot(delivered, unverified, service);
    if (verified === undefined && service.saml.requireSignedRequests)
      throw new XmlError('is not signed, and must be');
    const root = verified ?? unverified;
    const id = attributeIn(root, 'ID') ?? '';
    if (!/^[\w.:-]{1,256}$/.test(id)) throw new XmlError('has no usable ID');
    if (attributeIn(root, 'Version') !== '2.0') throw new XmlError('is not of SAML 2.0');
    checkDestination(attributeIn(root, 'Destination'), idp.hallpass.settings.url + path);
    // Where no signature is required, anyone could write the same request with today's date.
    if (service.saml.requireSignedRequests) checkAge(idp.hallpass.clock, root);
    return { service, root, id, relayState: delivered.relayState, isSigned: verified !== undefined };
  });
}

function parseRequest(xml: string, name: string): Element {
  // Canonical XML keeps them, and libraries have differed on whether their content is text.
  if (xml.replace(/^\s*<\?xml\s/, '').includes('<?')) throw new XmlError('has a processing instruction');
  const root = parseXmlDocument(xml, MOST_NODES);
  if (!isElement(root, NS.protocol, name)) throw new XmlError(`is no ${name} of SAML 2`);
  return root;
}

function issuerOf(root: Element): string {
  return textIn(onlyChild(root, NS.assertion, 'Issuer'));
}

/** Undefined if it is unsigned. So is any message of an SP that has no certificate to check it with. */
function verifiedRoot(
  { binding, xml, querySignature }: Delivered,
  root: Element,
  { saml }: SamlService,
): Element | undefined {
  if (!saml.signingCertificates?.length) return undefined;
  if (binding === 'redirect') {
    if (querySignature === undefined) return undefined;
    verifyQuery(querySignature, saml);
    return root;
  }
  const covered = verifyEnveloped(xml, root, saml);
  if (covered === undefined) return undefined;
  const verified = parseRequest(covered, root.localName ?? '');
  const isSame =
    attributeIn(verified, 'ID') === attributeIn(root, 'ID') && issuerOf(verified) === saml.entityId;
  if (!isSame) throw new XmlError('has a signature that covers something other than its root');
  return verified;
}

function checkDestination(destination: string | undefined, own: string): void {
  if (destination === undefined || URL.parse(destination)?.href.replace(/\?.*/, '') === own) return;
  throw new XmlError(`has a Destination other than ${own}`);
}
