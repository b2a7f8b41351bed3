// The table of every kind of hash that Hallpass knows. The first entry that claims a text reads it.
import { createHmac, hash } from 'node:crypto';
import { InputError } from '../../system/errors.js';
import { type ShiroAlgorithm, shiroAlgorithm } from '../../system/settings/hash-settings.js';
import { parseArgon2 } from './argon2.js';
import { parseBcrypt } from './bcrypt.js';
import { parseMd5Crypt, parsePhpass, parseShaCrypt } from './crypt.js';
import { pbkdf2Hash, saltedHash, scryptHash } from './derived-keys.js';
import { damaged, type ParsedHash } from './scheme.js';
import { parseShiro1, toShiro1 } from './shiro.js';

interface HashScheme {
  name: string;
  /** Matches a damaged hash of this kind too, so that it is never taken for a password. */
  claims: RegExp;
  /** For what follows the part that `claims` matched. Without it, that text is the only part. */
  layout?: RegExp;
  /** Gets the groups of `claims`, then those of `layout`. Left out, the kind cannot be checked. */
  read?(parts: string[], text: string): ParsedHash;
}

const LONGEST_HASH = 1024;

const utf8 = (text: string = ''): Buffer => Buffer.from(text);
const hex = (text: string = ''): Buffer => Buffer.from(text, 'hex');
/** OpenLDAP and passlib write "." for "+". */
const base64 = (text: string = ''): Buffer => Buffer.from(text.replaceAll('.', '+'), 'base64');
const digestName = (name: string = ''): ShiroAlgorithm => shiroAlgorithm(name) ?? 'sha1';

const BASE64 = /^([A-Za-z\d+/]+={0,2})$/;
const COUNT_SALT_BASE64 = /^(\d+)\$([^$]*)\$([A-Za-z\d+/.]+={0,2})$/;

/** The salt, then the password, digested once or more: Shiro's way under another name. */
function saltFirst(
  name: string | undefined,
  salt: Buffer,
  digest: string = '',
  rounds: number = 1,
): ParsedHash {
  return parseShiro1(toShiro1(digest, salt, digestName(name), rounds));
}

/** bcrypt over a digest of the password, which lifts its limit of 72 bytes. */
function bcryptOf(prefix: string, text: string, prepare: (password: string) => string): ParsedHash {
  const inner = parseBcrypt(text);
  const compute = (password: string): Promise<string> => inner.compute(prepare(password));
  return { ...inner, recipe: prefix + inner.recipe, compute };
}

/** A version byte; the digest, the iterations and the salt's length in four bytes each; the salt; the key. */
function aspNetV3(bytes: Buffer): ParsedHash {
  if (bytes.length < 13) throw damaged('ASP.NET Identity');
  const keyStart = 13 + bytes.readUInt32BE(9);
  const algorithm = ['sha1', 'sha256', 'sha512'][bytes.readUInt32BE(1)] ?? '';
  return pbkdf2Hash(algorithm, bytes.readUInt32BE(5), {
    salt: bytes.subarray(13, keyStart),
    key: bytes.subarray(keyStart),
  });
}

const SCHEMES: readonly HashScheme[] = [
  { name: 'argon2', claims: /^\$argon2/, read: (_, text) => parseArgon2(text) },
  { name: 'bcrypt', claims: /^\$2[a-z]?\$/, read: (_, text) => parseBcrypt(text) },
  { name: 'Shiro', claims: /^\$shiro1\$/, read: (_, text) => parseShiro1(text) },
  { name: 'MD5-crypt', claims: /^\$(?:1|apr1)\$[^$]*\$/, read: (_, text) => parseMd5Crypt(text) },
  { name: 'SHA-crypt', claims: /^\$[56]\$[^$]*\$/, read: (_, text) => parseShaCrypt(text) },
  { name: 'phpass', claims: /^\$[PH]\$[./\w]{12}/, read: (_, text) => parsePhpass(text) },
  {
    name: 'label before another hash',
    claims:
      /^(?:\{(?:argon2|bcrypt|crypt|blf-crypt|(?:md5|sha256|sha512)-crypt|argon2id?)(?:@\w+)?\}(?=\$)|\{ldap\}(?=\{S)|argon2(?=\$argon2)|bcrypt\$(?=\$)|\$shiro2(?=\$argon2))/i,
    read: ([inner = '']) => parseScheme(inner),
  },
  {
    name: 'WordPress',
    claims: /^\$wp(?=\$2)/,
    read: ([inner = '']) =>
      bcryptOf('$wp', inner, (password) =>
        createHmac('sha384', 'wp-sha384').update(password).digest('base64'),
      ),
  },
  {
    name: 'Django bcrypt',
    claims: /^\$?bcrypt_sha256\$(?=\$)/,
    read: ([inner = '']) => bcryptOf('$bcrypt_sha256$', inner, (password) => hash('sha256', password)),
  },
  {
    name: 'PBKDF2',
    claims: /^(?:\$pbkdf2(?:-(sha(?:1|256|512)))?\$|\{PBKDF2(?:-(SHA(?:1|256|512)))?\}(?=\d+\$))/i,
    layout: COUNT_SALT_BASE64,
    read: ([name, ldapName, count, salt, key]) =>
      pbkdf2Hash(digestName(name ?? ldapName), Number(count), { salt: base64(salt), key: base64(key) }),
  },
  {
    name: 'Django PBKDF2',
    claims: /^pbkdf2_(sha1|sha256)\$/,
    layout: /^(\d+)\$([^$]*)\$([A-Za-z\d+/]+=)$/,
    read: ([name = '', count, salt, key]) =>
      pbkdf2Hash(name, Number(count), { salt: utf8(salt), key: base64(key) }),
  },
  {
    name: 'Werkzeug PBKDF2',
    claims: /^pbkdf2:(sha(?:1|256|512)):/,
    layout: /^(\d+)\$([^$]*)\$([\da-f]+)$/,
    read: ([name = '', count, salt, key]) =>
      pbkdf2Hash(name, Number(count), { salt: utf8(salt), key: hex(key) }),
  },
  {
    name: '389 Directory Server PBKDF2',
    claims: /^\{PBKDF2_SHA256\}/i,
    layout: /^([A-Za-z\d+/]{432})$/,
    read([text]: string[]): ParsedHash {
      const bytes = base64(text);
      // The first of the key's eight blocks proves as much as all of them.
      return pbkdf2Hash('sha256', bytes.readUInt32BE(0), {
        salt: bytes.subarray(4, 68),
        key: bytes.subarray(68, 100),
      });
    },
  },
  {
    name: 'Spring PBKDF2',
    claims: /^\{pbkdf2\}/,
    layout: /^([\da-f]{16})([\da-f]{64})$/,
    read: ([salt, key]) => pbkdf2Hash('sha1', 185_000, { salt: hex(salt), key: hex(key) }),
  },
  {
    name: 'Spring PBKDF2',
    claims: /^\{pbkdf2@SpringSecurity_v5_8\}/,
    layout: /^([\da-f]{32})([\da-f]{64})$/,
    read: ([salt, key]) => pbkdf2Hash('sha256', 310_000, { salt: hex(salt), key: hex(key) }),
  },
  {
    name: 'ASP.NET Identity',
    claims: /^(?=AQAAAA[AEI]A[\w+/]{8})/,
    layout: BASE64,
    read: ([text]) => aspNetV3(base64(text)),
  },
  {
    name: 'ASP.NET Identity 2',
    claims: /^(?=A[A-P][A-Za-z\d+/]{64}==$)/,
    read: ([text]) =>
      pbkdf2Hash('sha1', 1000, { salt: base64(text).subarray(1, 17), key: base64(text).subarray(17) }),
  },
  {
    name: 'scrypt',
    claims: /^\$scrypt\$/,
    layout: /^ln=(\d+),r=(\d+),p=(\d+)\$([^$]*)\$([A-Za-z\d+/.]+={0,2})$/,
    read: ([power, r, p, salt, key]) =>
      scryptHash([2 ** Number(power), Number(r), Number(p)], { salt: base64(salt), key: base64(key) }),
  },
  {
    name: 'Werkzeug scrypt',
    claims: /^scrypt:(?=\d)/,
    layout: /^(\d+):(\d+):(\d+)\$([^$]*)\$([\da-f]{128})$/,
    read: ([n, r, p, salt, key]) => scryptHash([n, r, p].map(Number), { salt: utf8(salt), key: hex(key) }),
  },
  {
    name: 'Django scrypt',
    claims: /^scrypt\$(?=\d+\$)/,
    layout: /^(\d+)\$([^$]*)\$(\d+)\$(\d+)\$([A-Za-z\d+/]{86}==)$/,
    read: ([n, salt, r, p, key]) => scryptHash([n, r, p].map(Number), { salt: utf8(salt), key: base64(key) }),
  },
  {
    name: 'Spring scrypt',
    claims: /^\{scrypt(?:@\w+)?\}/,
    layout: /^\$([\da-f]{1,2})([\da-f]{2})([\da-f]{2})\$([^$]*)\$([A-Za-z\d+/]+={0,2})$/,
    read: ([power, r, p, salt, key]) =>
      scryptHash([2 ** Number(`0x${power}`), Number(`0x${r}`), Number(`0x${p}`)], {
        salt: base64(salt),
        key: base64(key),
      }),
  },
  {
    name: 'Django digest',
    claims: /^(md5|sha1)\$([^$]*)\$/,
    read: ([name, salt, digest]) => saltFirst(name, utf8(salt), digest),
  },
  {
    name: 'Spring SHA-256',
    claims: /^\{sha256\}([\da-f]{16})([\da-f]{64})$/,
    read: ([salt, digest]) => saltFirst('sha256', hex(salt), digest, 1024),
  },
  {
    // Spring's salt counts with its braces.
    name: 'Spring digest',
    claims: /^\{(MD5|SHA-1|SHA-256)\}(\{[^}]*\})?((?:[\da-f]{8}){4,8})$/,
    read: ([name, salt, digest]) => saltedHash(digestName(name), Buffer.concat([hex(digest), utf8(salt)])),
  },
  {
    name: 'LDAP digest',
    claims: /^\{S?(MD5|SHA(?:256|384|512)?)\}/i,
    layout: /^((?:[A-Za-z\d+/]{4})+(?:[A-Za-z\d+/]{2}==|[A-Za-z\d+/]{3}=)?)$/,
    read: ([name, joined]) => saltedHash(digestName(name), base64(joined)),
  },
  {
    name: 'salted digest',
    claims: /^\$salted-(md5|sha(?:1|256|384|512))\$/,
    layout: /^([^$]*)\$([^$]+)$/,
    read: ([name = '', salt, digest]) => saltedHash(name, Buffer.concat([base64(digest), base64(salt)])),
  },

  { name: 'yescrypt', claims: /^\$g?y\$[^$]+\$/ },
  { name: 'scrypt-crypt ($7$)', claims: /^\$7\$[^$]+\$/ },
  { name: 'SHA1-crypt', claims: /^\$sha1\$\d+\$/ },
  { name: 'Sun MD5-crypt', claims: /^\$md5[,$].*\$/ },
  { name: 'DES crypt', claims: /^(?:\{crypt\}|crypt\$[^$]*\$)/i },
  { name: 'NT or MD4', claims: /^(?:\$3\$\$|\$NT\$|\{(?:NT|NTHASH|MD4)\})/i },
  { name: 'Drupal 7', claims: /^U?\$S\$[./\w]{12}/ },
  { name: 'Shiro 2 bcrypt', claims: /^\$shiro\d\$/ },
  { name: 'passlib bcrypt-sha256', claims: /^\$bcrypt-sha256\$/ },
  { name: 'Werkzeug HMAC', claims: /^sha(?:224|256|384|512)\$[^$]*\$[\da-f]{32}/ },
  { name: 'MySQL', claims: /^(?:\*[\dA-F]{40}$|\$A\$\d{3}\$)/ },
  { name: 'PostgreSQL', claims: /^(?:SCRAM-SHA-\d+\$|md5[\da-f]{32}$)/ },
  { name: 'Tomcat', claims: /^(?:[\da-f]{2})+\$\d+\$[\da-f]{32,}$/i },
  { name: 'Atlassian', claims: /^\{PKCS5S2\}/ },
  { name: 'MediaWiki', claims: /^:(?:pbkdf2|[AB]):.{32}/ },
  { name: 'SASL or Kerberos pass-through', claims: /^\{(?:SASL|KERBEROS|K5KEY|UNIX|RADIUS)\}/i },
  { name: 'Keycloak secretData', claims: /^\{\s*"(?:value|salt)"\s*:/ },
];

function claimant(text: string): HashScheme | undefined {
  return SCHEMES.find(({ claims }) => claims.test(text));
}

export function isKnownScheme(text: string): boolean {
  return claimant(text) !== undefined;
}

/** Throws InputError, whose message never holds the hash. */
export function parseScheme(text: string): ParsedHash {
  const scheme = claimant(text);
  if (scheme === undefined) {
    throw new InputError('this is not a known kind of hash; the manual lists them under "Password hashes"');
  }
  if (scheme.read === undefined) {
    throw new InputError(`Hallpass cannot check ${scheme.name} hashes; leave it out, and set a new password`);
  }
  const [claimed = '', ...groups] = scheme.claims.exec(text) ?? [];
  const parts = text.length <= LONGEST_HASH && (scheme.layout ?? /^(.*)$/).exec(text.slice(claimed.length));
  if (!parts) throw damaged(scheme.name);
  return scheme.read([...groups, ...parts.slice(1)], text);
}
