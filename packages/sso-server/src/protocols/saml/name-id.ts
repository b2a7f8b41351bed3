// The NameID: what an SP knows a person by (Core §8.3).
import { createHmac, hash } from 'node:crypto';
import { NAME_ID_FORMAT, type NameIdKind } from '../../directory/services/saml-names.js';
import type { Entry } from '../../sessions/visits/entry.js';
import type { SamlService } from './idp.js';
import { newXmlId } from './messages/envelope.js';
import { element, type Markup } from './messages/xml-tree.js';

/** A visit keeps it whole: an SP ends no session for a NameID that differs in any part. */
export type NameId = { nameId: string; format: string; nameQualifier?: string; spNameQualifier?: string };

/** One person at one SP. */
export interface Pairing extends Pick<Entry, 'account' | 'release'> {
  service: SamlService;
  ownEntityId: string;
  salt: string;
}

/** No two SPs can match it up, and it never passes to someone who gets the same user name. */
export function opaqueId({ salt, account }: Pairing, audience: string): string {
  return createHmac('sha256', salt).update(`${account.id} ${audience}`).digest('hex');
}

function valueOfKind(kind: NameIdKind, pairing: Pairing): string | undefined {
  const { service, release } = pairing;
  const { entityId, persistentIdSalt, plainNameId } = service.saml;
  if (kind === 'transient') return newXmlId();
  if (kind === 'unspecified' || plainNameId) return release.username;
  if (kind === 'emailAddress') {
    // A request can ask only for what the service is told anyway.
    const address = service.usernameAttribute === undefined ? release.attributes.mail?.[0] : undefined;
    return [address ?? release.username].find((each) =>
      /^[^\s\p{Cc}\p{Cs}@]+@[^\s\p{Cc}\p{Cs}@]+$/u.test(each),
    );
  }
  if (persistentIdSalt === undefined) return opaqueId(pairing, entityId);
  return hash('sha1', `${entityId}!${release.username}!${persistentIdSalt}`, 'base64');
}

/** Undefined if the person has no value of that kind. */
export function nameIdFor(kind: NameIdKind, pairing: Pairing): NameId | undefined {
  const nameId = valueOfKind(kind, pairing);
  if (nameId === undefined) return undefined;
  const isQualified = kind === 'transient' || kind === 'persistent';
  const qualifiers = { nameQualifier: pairing.ownEntityId, spNameQualifier: pairing.service.saml.entityId };
  return { nameId, format: NAME_ID_FORMAT[kind], ...(isQualified && qualifiers) };
}

export function nameIdElement({ nameId, format, nameQualifier, spNameQualifier }: Partial<NameId>): Markup {
  return element(
    'saml:NameID',
    { Format: format, NameQualifier: nameQualifier, SPNameQualifier: spNameQualifier },
    nameId,
  );
}
