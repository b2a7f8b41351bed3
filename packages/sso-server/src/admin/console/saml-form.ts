// The fields of a SAML service provider, as the console's form offers them.
import type { SamlProvider } from '../../directory/services/saml-provider.js';
import type { Section } from './editor.js';
import type { Field } from './fields.js';
import { list, type Notation, pairs, Unreadable } from './notation.js';

type Consumers = NonNullable<SamlProvider['acs']>;

const AS_REQUESTED = 'as-requested';

/** A URL on each line, and after it the index, if it has one. */
const consumers: Notation<Consumers> = {
  show: (items: Consumers = []): string =>
    items.map((each) => (typeof each === 'string' ? each : `${each.url} ${each.index}`)).join('\n'),
  read: (text: string): Consumers =>
    (list.read(text) as string[]).map((line) => {
      const [, url, index] = /^(\S+)\s+(\d+)$/.exec(line) ?? [];
      return url === undefined ? line : { url, index: Number(index) };
    }),
};

/** Each in PEM, or as one line of base64. */
const certificates: Notation<string[]> = {
  show: (items: string[] = []): string => items.map((each) => each.trim()).join('\n'),
  read: (text: string): string[] => text.match(/-----BEGIN[^-]+-----[^-]+-----END[^-]+-----|\S+/g) ?? [],
};

const nameId: Notation<string | undefined> = {
  show: (kind: string = AS_REQUESTED): string => kind,
  read: (text: string): string | undefined => (text === AS_REQUESTED ? undefined : text),
};

const formats: Notation<Record<string, string>> = {
  show: (record: Record<string, string> = {}): string =>
    pairs.show(Object.fromEntries(Object.entries(record).map(([name, format]) => [name, [format]]))),
  read(text: string): Record<string, string> | Unreadable {
    const read = pairs.read(text);
    if (read instanceof Unreadable) return read;
    return Object.fromEntries(Object.entries(read).map(([name, values]) => [name, values.join(' ')]));
  },
};

const SOURCES: Field[] = [
  { name: 'saml.metadata', control: 'box' },
  { name: 'saml.metadataUrl', control: 'text' },
  { name: 'saml.entityId', control: 'text' },
  { name: 'saml.acs', control: 'box', notation: consumers },
];

const DETAILS: Field[] = [
  { name: 'saml.soapLogoutUrl', control: 'text' },
  { name: 'saml.logoutResponseUrl', control: 'text' },
  {
    name: 'saml.logoutResponseBinding',
    control: 'select',
    options: ['redirect', 'post'],
    fallback: 'redirect',
  },
  { name: 'saml.signingCertificates', control: 'box', notation: certificates },
  { name: 'saml.requireSignedRequests', control: 'check' },
  { name: 'saml.allowSha1', control: 'check' },
  { name: 'saml.sign', control: 'select', options: ['both', 'response', 'assertion'], fallback: 'both' },
  { name: 'saml.key', control: 'text' },
  { name: 'saml.encrypt', control: 'check' },
  { name: 'saml.encryptionCertificates', control: 'box', notation: certificates },
  {
    name: 'saml.cipher',
    control: 'text',
    suggestions: ['aes256-gcm', 'aes128-gcm', 'aes256-cbc', 'aes128-cbc'],
  },
  {
    name: 'saml.nameId',
    control: 'select',
    options: [AS_REQUESTED, 'transient', 'persistent', 'emailAddress', 'unspecified'],
    notation: nameId,
  },
  { name: 'saml.plainNameId', control: 'check' },
  { name: 'saml.persistentIdSalt', control: 'text' },
  { name: 'saml.plainAttributeNames', control: 'check' },
  { name: 'saml.attributeFormats', control: 'box', notation: formats },
  { name: 'saml.constants', control: 'box', notation: pairs },
  { name: 'saml.idpInitiated', control: 'check' },
  { name: 'saml.anySignIn', control: 'check' },
];

export const SAML_SECTION: Section = {
  title: 'admin.service.section.saml',
  fields: [...SOURCES, ...DETAILS.map((field) => ({ ...field, needs: SOURCES.map(({ name }) => name) }))],
};
