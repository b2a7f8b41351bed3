// Reads an SP's metadata into the fields of its service. Loaded only when a service is saved with some.
import type { Element } from '@xmldom/xmldom';
import {
  attributeIn,
  childrenNamed,
  flagIn,
  isElement,
  parseXmlDocument,
  textIn,
  XmlError,
} from '../../system/files/xml-document.js';
import { done, type Outcome, refuse } from '../changes/outcome.js';
import { BINDING, NS } from './saml-names.js';
import { rsaCertificate, type SamlProvider } from './saml-provider.js';

const MOST_NODES = 10_000;

const AGGREGATE =
  'is an aggregate of many entities. Copy the one <EntityDescriptor> that you need into a file of its own, with the xmlns ' +
  "declarations of the root, or give the URL of that entity at your federation's MDQ service";

/** What the metadata describes replaces what `sp` says of it. The other fields stay. */
export function withMetadataRead(sp: SamlProvider, xml: string): Outcome<SamlProvider> {
  try {
    // An aggregate is far past the parser's limit, and deserves a better answer than that.
    if (xml.split(/<(?:[\w.-]+:)?EntityDescriptor\s/, 3).length > 2) throw new XmlError(AGGREGATE);
    const described = describedBy(entityIn(parseXmlDocument(xml, MOST_NODES)));
    if (sp.entityId !== undefined && sp.entityId !== described.entityId) {
      throw new XmlError(`is that of "${described.entityId}". Correct or clear "entityId"`);
    }
    const requireSignedRequests = sp.requireSignedRequests || described.requireSignedRequests;
    const merged = {
      ...sp,
      ...described,
      requireSignedRequests,
      metadata: undefined,
      metadataUrl: undefined,
    };
    return done(Object.fromEntries(Object.entries(merged).filter(([, value]) => value !== undefined)));
  } catch (error) {
    if (error instanceof XmlError) return refuse('invalid', `the metadata ${error.message}`);
    throw error;
  }
}

/** For metadata that `withMetadataRead` has taken. */
export function firstNameIdFormat(xml: string): string | undefined {
  const [first] = parseXmlDocument(xml, MOST_NODES).getElementsByTagNameNS(NS.metadata, 'NameIDFormat');
  return first && textIn(first);
}

function entityIn(root: Element): Element {
  const isWrapped = isElement(root, NS.metadata, 'EntitiesDescriptor');
  const [entity = root] = isWrapped ? childrenNamed(root, NS.metadata, 'EntityDescriptor') : [];
  if (isElement(entity, NS.metadata, 'EntityDescriptor')) return entity;
  throw new XmlError(`starts with <${root.tagName}>, and not with the <EntityDescriptor> of SAML 2`);
}

function describedBy(entity: Element): SamlProvider {
  const role = childrenNamed(entity, NS.metadata, 'SPSSODescriptor').find((each) =>
    attributeIn(each, 'protocolSupportEnumeration')?.split(/\s+/).includes(NS.protocol),
  );
  if (role === undefined)
    throw new XmlError("describes no SAML 2 service provider. Give the app's own metadata");
  const [soap] = endpointsOf(role, 'SingleLogoutService', BINDING.soap);
  const [redirect] = endpointsOf(role, 'SingleLogoutService', BINDING.redirect);
  const [browser = endpointsOf(role, 'SingleLogoutService', BINDING.post)[0]] = [redirect];
  return {
    entityId: attributeIn(entity, 'entityID'),
    acs: consumersOf(role),
    signingCertificates: certificatesOf(role, 'signing'),
    encryptionCertificates: certificatesOf(role, 'encryption'),
    soapLogoutUrl: attributeIn(soap, 'Location'),
    logoutResponseUrl: attributeIn(browser, 'ResponseLocation') ?? attributeIn(browser, 'Location'),
    logoutResponseBinding: browser && !redirect ? 'post' : undefined,
    requireSignedRequests: flagIn(role, 'AuthnRequestsSigned') || undefined,
  };
}

function endpointsOf(role: Element, name: string, binding: string): Element[] {
  return childrenNamed(role, NS.metadata, name).filter((each) => attributeIn(each, 'Binding') === binding);
}

/** The default goes first: the one that says so, or else the first that does not deny it (Metadata §2.2.3). */
function consumersOf(role: Element): SamlProvider['acs'] {
  const rank = (each: Element): number =>
    each.hasAttribute('isDefault') ? (flagIn(each, 'isDefault') ? 0 : 2) : 1;
  return endpointsOf(role, 'AssertionConsumerService', BINDING.post)
    .sort((one, other) => rank(one) - rank(other))
    .map((each) => {
      const [url = '', index] = [attributeIn(each, 'Location'), attributeIn(each, 'index')];
      return index === undefined ? url : { url, index: Number(index) };
    });
}

/** A key with no `use` serves both. One that cannot be used is passed over only if another can. */
function certificatesOf(role: Element, use: string): string[] | undefined {
  const all = childrenNamed(role, NS.metadata, 'KeyDescriptor')
    .filter((key) => (attributeIn(key, 'use') ?? use) === use)
    // Any further certificates in one descriptor are those of its issuers, whose keys are not the SP's.
    .flatMap((key) => [...key.getElementsByTagNameNS(NS.signature, 'X509Certificate')].slice(0, 1))
    .map((certificate) => textIn(certificate).replace(/\s/g, ''));
  const usable = all.filter(rsaCertificate);
  return all.length === 0 ? undefined : [...new Set(usable.length > 0 ? usable : all)];
}
