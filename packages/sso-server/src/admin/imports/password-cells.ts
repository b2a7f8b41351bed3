// Decides what the password, passwordHash and salt cells of a row hold. A wrong guess would lock someone out, or
// make their hash their password, so a doubt is an error that names the flag.
import {
  type ForeignPassword,
  type HashSettings,
  likelyAlgorithm,
  readForeignPassword,
  saltBytes,
} from '../../directory/hashes/foreign-password.js';
import { isSelfDescribing } from '../../directory/hashes/formats.js';
import { LONGEST_PASSWORD } from '../../directory/hashes/policy.js';
import { InputError } from '../../system/errors.js';
import type { SaltEncoding } from '../../system/settings/hash-settings.js';

export interface PasswordCellOptions extends HashSettings {
  saltEncoding?: SaltEncoding | undefined;
}

/** A cell is undefined when the file has no such column. */
interface PasswordCells {
  password?: string;
  passwordHash?: string;
  salt?: string;
}

const OTHER_SCHEMES = [
  /^\$[\w-]+\$\S{20,}$/, // crypt(3)
  /^\{[\w@.-]+\}\S{16,}$/, // LDAP, Spring
  /^(pbkdf2|scrypt|argon2|bcrypt|md5|sha\d+)\w*[$:]\S{20,}$/i, // Django, Werkzeug
  /^(\*|0x|\\x|md5)?[0-9a-f]{32,}(:\S+)?$/i, // MySQL, PostgreSQL, binary columns, HASH:SALT
];

export function passwordOf(cells: PasswordCells, options: PasswordCellOptions): ForeignPassword | undefined {
  const { password = '', passwordHash = '', salt = '' } = cells;
  const algorithm = options.hash === 'plain' ? undefined : options.hash;
  if (password && passwordHash) throw new InputError('there is both a password and a passwordHash; keep one');
  if (!password && !passwordHash) return undefined;

  // A dump of Shiro's table has its hashes under "password".
  const isOnlyColumn = cells.passwordHash === undefined;
  if (passwordHash || isSelfDescribing(password) || (isOnlyColumn && algorithm)) {
    const bytes = saltBytes(salt, options.saltEncoding ?? 'text');
    const text = passwordHash || password;
    if (algorithm || isSelfDescribing(text)) return readForeignPassword(text, bytes, options, '--hash');
    const likely = likelyAlgorithm(text);
    throw new InputError(
      likely
        ? `the hash does not name its algorithm; it has the shape of --hash ${likely} (add --iterations too)`
        : 'the hash is of no known kind: $argon2, $2a$, $2b$, $2y$, $shiro1$, or hex or base64 with --hash',
    );
  }

  if (isOnlyColumn && !options.hash && (salt || looksHashed(password.trim()))) {
    throw new InputError(
      `the password ${salt ? 'has a salt, so it may be' : 'looks like'} a hash; name its algorithm, as in ` +
        `--hash ${likelyAlgorithm(password) ?? 'md5'} --iterations 1024, or say --hash plain`,
    );
  }
  if (password.includes('\n'))
    throw new InputError('the password spans lines; look for a stray double quote');
  if ([...password].length > LONGEST_PASSWORD) {
    throw new InputError(`the password is over ${LONGEST_PASSWORD} characters`);
  }
  return { plain: password };
}

function looksHashed(text: string): boolean {
  return likelyAlgorithm(text) !== undefined || OTHER_SCHEMES.some((scheme) => scheme.test(text));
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
