// What the password field of another system holds: a hash that names its own algorithm, a bare digest, or the password.
import { InputError } from '../../system/errors.js';
import type { SaltEncoding } from '../../system/settings/hash-settings.js';
import { SHIRO_ALGORITHMS, type ShiroAlgorithm } from '../../system/settings/hash-settings.js';
import { isSelfDescribing, parseHash } from './formats.js';
import { isPasswordMarker } from './markers.js';
import { bareDigest, toShiro1 } from './shiro.js';

export interface HashSettings {
  hash?: ShiroAlgorithm | 'plain' | undefined;
  iterations?: number | undefined;
}

export type ForeignPassword = { hash: string } | { plain: string };

/**
 * Throws InputError. A field is taken as the password only when the settings say so, since anyone who has seen a hash
 * could otherwise sign in with it. `setting` is how the operator names the algorithm, for the message.
 */
export function readForeignPassword(
  field: string,
  salt: Buffer,
  { hash, iterations = 1 }: HashSettings,
  setting: string,
): ForeignPassword {
  // Shiro 2 writes an ordinary argon2 hash after a prefix of its own.
  const text = field.trim().replace(/^\$shiro2(?=\$argon2)/, '');
  if (isSelfDescribing(text)) {
    parseHash(text);
    return { hash: text };
  }
  const labelled = labelledPassword(field);
  if (labelled) return { plain: labelled };
  if (labelled === '' || isPasswordMarker(text))
    throw new InputError(
      'this is a sign that there is no password, or that it is locked; set a new password',
    );
  if (hash === 'plain') return { plain: field };
  if (hash) return { hash: toShiro1(text, salt, hash, iterations) };
  const likely = likelyAlgorithm(text);
  throw new InputError(
    likely
      ? `this has the shape of a bare ${likely} hash; say so with "${setting} ${likely}" and its iterations, ` +
          `or with "${setting} plain" that it is the password itself`
      : `this is no hash of a known kind; if it is the password itself, say so with "${setting} plain"`,
  );
}

/** What follows the label with which Spring and directories mark a password that is not hashed. */
export function labelledPassword(field: string): string | undefined {
  return /^\{(?:noop|clear|cleartext|plain)\}(.*)$/is.exec(field)?.[1];
}

/** Base64 counts only when padded or long, because a generated password can look like the rest. */
export function likelyAlgorithm(text: string): ShiroAlgorithm | undefined {
  if (/^[0-9a-f]+$/i.test(text)) {
    return SHIRO_ALGORITHMS.find((algorithm) => bareDigest(text, algorithm)?.length === text.length / 2);
  }
  const isBase64 = text.endsWith('=') || text.length === 64;
  return SHIRO_ALGORITHMS.find((algorithm) => isBase64 && bareDigest(text, algorithm));
}

export function saltBytes(salt: string, encoding: SaltEncoding): Buffer {
  if (encoding === 'text') return Buffer.from(salt);
  const shape = encoding === 'hex' ? /^([0-9a-f]{2})*$/i : /^[A-Za-z0-9+/]*={0,2}$/;
  if (!shape.test(salt.trim()))
    throw new InputError(`the salt is not ${encoding}; check which encoding is set for salts`);
  return Buffer.from(salt.trim(), encoding);
}
