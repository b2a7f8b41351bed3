// Reads an SP's LogoutRequest (Core §3.7.1): which sessions it may end, and whom it names.
import { NS } from '../../directory/services/saml-names.js';
import type { Site } from '../../http/site.js';
import type { Visit } from '../../stores/sessions/contract.js';
import { attributeIn, childrenNamed, onlyChild, textIn, XmlError } from '../../system/files/xml-document.js';
import { checkAge } from './messages/age.js';
import type { Received } from './messages/receive.js';
import { sessionIdIn } from './session-index.js';

export interface SpLogout {
  /** Of the SessionIndexes that this SP was given. Undefined if the request has none: it is then about this browser. */
  sessionIds: string[] | undefined;
  /** Whether the visit is this SP's and, if the request has SessionIndexes, one of those. */
  isAbout(visit: Visit): boolean;
  hasNameOf(visit: Visit): boolean;
}

export function readLogoutRequest(
  site: Pick<Site, 'clock' | 'formKey'>,
  { service, root, isSigned }: Received,
): SpLogout {
  const { entityId, signingCertificates } = service.saml;
  const indexes = childrenNamed(root, NS.protocol, 'SessionIndex').map(textIn);
  const hasIndex = indexes.length > 0;
  // An SP that has no key shows who it is by a SessionIndex, which only it was told.
  if (!isSigned && (signingCertificates?.length || !hasIndex))
    throw new XmlError('is not signed, and must be');
  checkAge(site.clock, root);

  const ids = new Set(indexes.flatMap((index) => sessionIdIn(site, entityId, index) ?? []));
  const name = onlyChild(root, NS.assertion, 'NameID');
  // An SP may encrypt the NameID for a key of the server that was here before. A SessionIndex names one visit without it.
  const isEncrypted = onlyChild(root, NS.assertion, 'EncryptedID') !== undefined;
  if (isEncrypted === (name !== undefined)) throw new XmlError('must have one NameID or one EncryptedID');
  return {
    sessionIds: hasIndex ? [...ids] : undefined,
    isAbout: ({ facts = {} }: Visit): boolean =>
      facts.entityId === entityId && (!hasIndex || indexes.includes(facts.sessionIndex ?? '')),
    hasNameOf: ({ facts = {} }: Visit): boolean =>
      isEncrypted
        ? hasIndex
        : textIn(name) === facts.nameId && (attributeIn(name, 'Format') ?? facts.format) === facts.format,
  };
}
