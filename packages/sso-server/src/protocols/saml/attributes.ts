// The released attributes, under the names that SPs expect.
import { element, type Markup } from './messages/xml-tree.js';
import { nameIdElement, nameIdFor, opaqueId, type Pairing } from './name-id.js';

const FORMAT_PREFIX = 'urn:oasis:names:tc:SAML:2.0:attrname-format:';
const EDU_PERSON = 'urn:oid:1.3.6.1.4.1.5923.1.1.1';

/** By name in lower case, since directories ignore case in them. */
const STANDARD_NAMES = new Map(
  Object.entries({
    uid: 'urn:oid:0.9.2342.19200300.100.1.1',
    mail: 'urn:oid:0.9.2342.19200300.100.1.3',
    cn: 'urn:oid:2.5.4.3',
    sn: 'urn:oid:2.5.4.4',
    o: 'urn:oid:2.5.4.10',
    ou: 'urn:oid:2.5.4.11',
    title: 'urn:oid:2.5.4.12',
    telephoneNumber: 'urn:oid:2.5.4.20',
    givenName: 'urn:oid:2.5.4.42',
    employeeNumber: 'urn:oid:2.16.840.1.113730.3.1.3',
    preferredLanguage: 'urn:oid:2.16.840.1.113730.3.1.39',
    displayName: 'urn:oid:2.16.840.1.113730.3.1.241',
    isMemberOf: 'urn:oid:1.3.6.1.4.1.5923.1.5.1.1',
    schacHomeOrganization: 'urn:oid:1.3.6.1.4.1.25178.1.2.9',
    eduPersonAffiliation: `${EDU_PERSON}.1`,
    eduPersonNickname: `${EDU_PERSON}.2`,
    eduPersonPrimaryAffiliation: `${EDU_PERSON}.5`,
    eduPersonPrincipalName: `${EDU_PERSON}.6`,
    eduPersonEntitlement: `${EDU_PERSON}.7`,
    eduPersonScopedAffiliation: `${EDU_PERSON}.9`,
    eduPersonTargetedID: `${EDU_PERSON}.10`,
    eduPersonAssurance: `${EDU_PERSON}.11`,
    eduPersonUniqueId: `${EDU_PERSON}.13`,
    eduPersonOrcid: `${EDU_PERSON}.16`,
    'subject-id': 'urn:oasis:names:tc:SAML:attribute:subject-id',
    'pairwise-id': 'urn:oasis:names:tc:SAML:attribute:pairwise-id',
  }).map(([name, standard]) => [name.toLowerCase(), standard]),
);

/** Identifiers that are computed for a service that lists them, if the user has no attribute of that name. */
function computedAttributes(pairing: Pairing, scope: string | undefined): Record<string, string> {
  const { release = [], saml } = pairing.service;
  const scoped = (audience: string): string | undefined => scope && `${opaqueId(pairing, audience)}@${scope}`;
  const makers = new Map([
    ['eduPersonTargetedID', (): string | undefined => nameIdFor('persistent', pairing)?.nameId],
    ['pairwise-id', (): string | undefined => scoped(saml.entityId)],
    ['subject-id', (): string | undefined => scoped('')],
  ]);
  return Object.fromEntries(release.map((name) => [name, makers.get(name)?.()]).filter(([, value]) => value));
}

/** Undefined if there is no attribute, as the schema allows no empty statement. */
export function attributeStatement(pairing: Pairing, scope: string | undefined): Markup | undefined {
  const { constants, plainAttributeNames, attributeFormats } = pairing.service.saml;
  const formats = new Map(Object.entries(attributeFormats ?? {}));
  const all = { ...computedAttributes(pairing, scope), ...pairing.release.attributes, ...constants };

  const attributes = Object.entries(all).map(([own, values]) => {
    const name = (plainAttributeNames ? undefined : STANDARD_NAMES.get(own.toLowerCase())) ?? own;
    const format = formats.get(name) ?? formats.get('*') ?? (name.includes(':') ? 'uri' : 'basic');
    const content = (value: string): Markup | string =>
      name === `${EDU_PERSON}.10`
        ? nameIdElement({ ...nameIdFor('persistent', pairing), nameId: value })
        : value;
    return element(
      'saml:Attribute',
      {
        Name: name,
        NameFormat: format.includes(':') ? format : FORMAT_PREFIX + format,
        FriendlyName: name === own ? undefined : own,
      },
      [values].flat().map((value) => element('saml:AttributeValue', {}, content(value))),
    );
  });
  return attributes.length > 0 ? element('saml:AttributeStatement', {}, attributes) : undefined;
}
