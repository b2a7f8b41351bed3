// What a directory says of itself: its naming contexts, and the names and syntaxes of its attributes (RFC 4512 §4.1.2, §5.1).
import type { Client } from 'ldapts';
import { isRefusal, stillOpen } from './connection.js';

export interface DirectorySchema {
  namingContexts: string[];
  /** Only Active Directory has one. */
  configuration: string | undefined;
  /** Equal for all names of one attribute, such as `gn` and `givenName`. */
  keyOf(description: string): string;
  /** Its names as the directory spells them if it holds bytes, and none if it holds text. */
  binaryNames(description: string): string[];
}

interface AttributeType {
  names: string[];
  syntax?: string | undefined;
  parent?: string | undefined;
}

/** Audio, binary, the three for certificates, fax, JPEG, octet string, and Active Directory's security descriptor. */
const BINARY_SYNTAX =
  /^(1\.3\.6\.1\.4\.1\.1466\.115\.121\.1\.(4|5|8|9|10|23|28|40)|1\.2\.840\.113556\.1\.4\.907)$/;

/** For an account that may not read the schema. */
const WELL_KNOWN = [
  ...['givenName gn', 'sn surname', 'cn commonName', 'uid userid', 'mail rfc822Mailbox'].map(
    (names): AttributeType => ({ names: names.split(' ') }),
  ),
  ...'objectGUID objectSid mS-DS-ConsistencyGuid userCertificate jpegPhoto thumbnailPhoto'
    .split(' ')
    .map((name): AttributeType => ({ names: [name], syntax: '1.3.6.1.4.1.1466.115.121.1.40' })),
];

export async function readSchema(client: Client): Promise<DirectorySchema> {
  const about = await readBase(client, '', [
    'namingContexts',
    'configurationNamingContext',
    'subschemaSubentry',
  ]);
  const [subschema] = about('subschemaSubentry');
  const definitions = subschema
    ? (await readBase(client, subschema, ['attributeTypes']))('attributeTypes')
    : [];
  const types = new Map<string, AttributeType>();
  for (const type of [...WELL_KNOWN, ...definitions.map(parseType)]) {
    for (const name of type.names) types.set(name.toLowerCase(), type);
  }
  const typeOf = (description = ''): AttributeType | undefined =>
    types.get(description.toLowerCase().split(';')[0] ?? '');

  return {
    namingContexts: about('namingContexts'),
    configuration: about('configurationNamingContext')[0],
    keyOf: remembered((description: string): string => {
      const [name, ...options] = description.split(';');
      // These two options say how values are sent. Others, such as a language, make another attribute.
      const kept = options.filter((option) => !/^(binary$|range=)/i.test(option));
      return [typeOf(name)?.names[0] ?? name, ...kept.sort()].join(';').toLowerCase();
    }),
    binaryNames: remembered((description: string): string[] => {
      const type = typeOf(description);
      return type && BINARY_SYNTAX.test(type.syntax ?? typeOf(type.parent)?.syntax ?? '') ? type.names : [];
    }),
  };
}

/** The same few descriptions come with every entry. */
function remembered<Result>(lookUp: (description: string) => Result): (description: string) => Result {
  const known = new Map<string, Result>();
  return (description: string): Result => {
    const result = known.get(description) ?? lookUp(description);
    known.set(description, result);
    return result;
  };
}

async function readBase(
  client: Client,
  dn: string,
  attributes: string[],
): Promise<(name: string) => string[]> {
  try {
    const [entry] = (await stillOpen(client).search(dn, { scope: 'base', attributes })).searchEntries;
    return (name: string): string[] =>
      Object.entries(entry ?? {})
        .flatMap(([key, values]) => (key.toLowerCase() === name.toLowerCase() ? [values].flat() : []))
        .map(String);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return (): string[] => [];
  }
}

function parseType(definition: string): AttributeType {
  const bare = definition.replace(/ DESC '[^']*'/, '');
  const names = / NAME (\([^)]*\)|'[^']*')/.exec(bare)?.[1]?.match(/[\w-]+/g) ?? [];
  return {
    names: [...names, /[\w.-]+/.exec(bare)?.[0] ?? ''],
    syntax: / SYNTAX '?([\d.]+)/.exec(bare)?.[1],
    parent: / SUP ([\w-]+)/.exec(bare)?.[1],
  };
}
