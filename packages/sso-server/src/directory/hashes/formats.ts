// Reads any hash that Hallpass accepts, and wraps weak ones in argon2id.
import { InputError } from '../../system/errors.js';
import { hashArgon2, parseArgon2 } from './argon2.js';
import { parseBcrypt } from './bcrypt.js';
import type { ParsedHash } from './scheme.js';
import { parseShiro1 } from './shiro.js';

/** "$wrapped", the old hash with its digest blanked, then the argon2id hash of that digest. */
const WRAPPED = /^\$wrapped(\$.+)(\$argon2id\$.+)$/;

/** Whether the text claims to be a hash that carries its own algorithm and salt. */
export function isSelfDescribing(text: string): boolean {
  return /^\$(argon2|2[a-z]?\$|shiro\d\$|wrapped\$)/.test(text);
}

/** Throws InputError, whose message never holds the hash. */
export function parseHash(text: string): ParsedHash {
  const [, inner, outer] = (text.length <= 1024 && WRAPPED.exec(text)) || [];
  return inner && outer ? nest(parsePlain(inner), parseArgon2(outer), text) : parsePlain(text);
}

export async function wrap(weak: ParsedHash): Promise<string> {
  // A blank of the same length keeps the old hash readable by its own parser. "A" is zero in base64.
  const blank = weak.digest.replace(/[^=]/g, 'A');
  return `$wrapped${weak.recipe}${blank}${await hashArgon2(weak.digest)}`;
}

function parsePlain(text: string): ParsedHash {
  if (text.length <= 1024) {
    if (text.startsWith('$argon2')) return parseArgon2(text);
    if (text.startsWith('$2')) return parseBcrypt(text);
    if (text.startsWith('$shiro1$')) return parseShiro1(text);
  }
  if (text.startsWith('$shiro2$argon2'))
    throw new InputError('this is a hash from Shiro 2; leave out its "$shiro2"');
  throw new InputError(
    'this is not a known kind of hash; expected one from $argon2, $2a$, $2b$, $2y$ or $shiro1$',
  );
}

function nest(inner: ParsedHash, outer: ParsedHash, text: string): ParsedHash {
  if (outer.weak) throw new InputError('this wrapped hash was not made by Hallpass; give the original hash');
  return {
    kind: `wrapped$${inner.kind}`,
    recipe: text.slice(0, -outer.digest.length),
    digest: outer.digest,
    weak: false,
    compute: async (password: string): Promise<string> => outer.compute(await inner.compute(password)),
  };
}
