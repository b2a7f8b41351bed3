// Decides what a file's password field holds. A wrong guess would lock someone out, or make their hash their password.
// So a value is a password as typed only when nothing suggests that it is anything else, and a doubt is an error.
import {
  type ForeignPassword,
  type HashSettings,
  labelledPassword,
  likelyAlgorithm,
  readForeignPassword,
  saltBytes,
} from '../../directory/hashes/foreign-password.js';
import { isSelfDescribing } from '../../directory/hashes/formats.js';
import { isPasswordMarker } from '../../directory/hashes/markers.js';
import { LONGEST_PASSWORD } from '../../directory/hashes/policy.js';
import { bareDigest } from '../../directory/hashes/shiro.js';
import { InputError } from '../../system/errors.js';
import { type SaltEncoding, shiroAlgorithm } from '../../system/settings/hash-settings.js';
import type { ImportedUser } from './batch.js';

export interface PasswordCellOptions extends HashSettings {
  saltEncoding?: SaltEncoding | undefined;
}

/** A cell is undefined when the file has no such column. */
interface PasswordCells {
  password?: string | undefined;
  passwordHash?: string | undefined;
  salt?: string | undefined;
  /** Google's name for the algorithm of this row's hash. */
  hashFunction?: string | undefined;
}

export type ImportedPassword = Pick<ImportedUser, 'password' | 'marker'>;

/** The shapes of hashes whose scheme has no entry in the table. */
const OTHER_SCHEMES = [
  /^\$[\w-]+\$\S{20,}$/, // crypt(3)
  /^\{[\w@.-]+\}\S{16,}$/, // LDAP, Spring
  /^(pbkdf2|scrypt|argon2|bcrypt|md5|sha\d+)\w*[$:]\S{20,}$/i,
  /^(\*|0x|\\x)?[0-9a-f]{32,}([:$]\S+)?$/i, // binary columns, HASH:SALT
  /^\S+[:$]([0-9a-f]{32,}|[A-Za-z0-9+/]{22,}={1,2})([:$]\S+)?$/i, // SALT:HASH
  /^[A-Za-z0-9+/]{22,}={1,2}([:$]\S+)?$|^[A-Za-z0-9+/]{60,}$/,
];

/** A well-known hash after other text, such as a word that locks the account. */
const HASH_INSIDE =
  /(?:\$(?:2[abxy]|argon2\w+|apr1|pbkdf2[\w-]*|scrypt|shiro\d)\$|\{(?:S?SHA\d*|S?MD5|CRYPT)\}|pbkdf2[_:]sha\d+[$:])\S{20}/i;
/** Quotes, as in Python's b'…' for bytes, and the signs that lock an account. */
const DECORATION = /^(?:b?['"]|[!*#]+)|['"]$/g;

export function passwordOf(cells: PasswordCells, options: PasswordCellOptions): ImportedPassword {
  const given = [cells.password, cells.passwordHash].map((cell = '') => cell.trim());
  const [password, passwordHash] = [cells.password, cells.passwordHash].map((cell = '') =>
    isPasswordMarker(cell.trim()) ? '' : cell,
  );
  if (password && passwordHash) throw new InputError('there is both a password and a passwordHash; keep one');
  if (!password && !passwordHash) return { marker: given.find(Boolean) };

  const named = cells.hashFunction ? shiroAlgorithm(cells.hashFunction) : undefined;
  const settings = named ? { ...options, hash: named } : options;
  const text = passwordHash || password || '';
  if (labelledPassword(text) !== undefined) return { password: plain(labelledPassword(text) ?? '') };
  const isHash = passwordHash || cells.hashFunction || isHashUnderPassword(text.trim(), cells, settings);
  if (isHash) return { password: hashed(text.trim(), cells.salt ?? '', settings) };

  const isSalted = cells.salt && cells.passwordHash === undefined;
  if (options.hash !== 'plain' && (isSalted || looksHashed(text.trim()))) {
    const likely = likelyAlgorithm(text.trim());
    throw new InputError(
      likely || isSalted
        ? `the password ${isSalted ? 'has a salt, so it may be' : 'looks like'} a hash; name its algorithm, as in ` +
            `--hash ${likely ?? 'md5'} --iterations 1024, or say --hash plain`
        : 'the password looks like a hash of a kind that Hallpass does not know; leave it out, and set a new password. ' +
            'Only if people really type it so, say --hash plain',
    );
  }
  return { password: plain(text) };
}

/** A dump of Shiro's table has its hashes under "password". Beside a column of hashes, that one may hold both kinds. */
function isHashUnderPassword(text: string, { passwordHash }: PasswordCells, { hash }: HashSettings): boolean {
  if (isSelfDescribing(text)) return true;
  if (hash === undefined || hash === 'plain') return false;
  return passwordHash === undefined || bareDigest(text, hash) !== undefined;
}

function hashed(text: string, salt: string, options: PasswordCellOptions): ForeignPassword {
  if (isSelfDescribing(text) || (options.hash && options.hash !== 'plain'))
    return readForeignPassword(text, saltBytes(salt, options.saltEncoding ?? 'text'), options, '--hash');
  const likely = likelyAlgorithm(text);
  throw new InputError(
    likely
      ? `the hash does not name its algorithm; it has the shape of --hash ${likely} (add --iterations too)`
      : 'the hash is of no known kind; the manual lists them under "Password hashes"',
  );
}

function plain(password: string): ForeignPassword {
  if (password === '') throw new InputError('the password is only a label; leave it out');
  if (password.includes('\n'))
    throw new InputError('the password spans lines; look for a stray double quote');
  if ([...password].length > LONGEST_PASSWORD)
    throw new InputError(`the password is over ${LONGEST_PASSWORD} characters`);
  return { plain: password };
}

function looksHashed(text: string): boolean {
  if (text.length > LONGEST_PASSWORD) return false;
  const hasShape = (one: string): boolean =>
    isSelfDescribing(one) ||
    likelyAlgorithm(one) !== undefined ||
    OTHER_SCHEMES.some((scheme) => scheme.test(one));
  return HASH_INSIDE.test(text) || hasShape(text) || hasShape(text.replace(DECORATION, ''));
}

/** Shiro apps use a salt's text as often as the bytes that it spells in base64. */
export function saltDoubt(salts: string[], { hash, saltEncoding }: PasswordCellOptions): string | undefined {
  const isBase64 = (salt: string): boolean => salt.length % 4 === 0 && /^[A-Za-z0-9+/]{6,}={1,2}$/.test(salt);
  if (saltEncoding || !hash || hash === 'plain' || salts.length === 0 || !salts.every(isBase64))
    return undefined;
  return (
    'the salts look like base64; say --salt-encoding base64 if the app decoded them, ' +
    'or --salt-encoding text if it used them as they are'
  );
}
