// Reads any hash that Hallpass accepts, and wraps weak ones in argon2id.
import { InputError } from '../../system/errors.js';
import { hashArgon2, parseArgon2 } from './argon2.js';
import type { ParsedHash } from './scheme.js';
import { isKnownScheme, parseScheme } from './schemes.js';

/** "$wrapped", the old hash with its digest blanked, then the argon2id hash of that digest. */
const WRAPPED = /^\$wrapped(\$.+)(\$argon2id\$.+)$/;

/** Whether the text claims to be a hash that carries its own algorithm and salt. */
export function isSelfDescribing(text: string): boolean {
  return text.startsWith('$wrapped$') || isKnownScheme(text);
}

/** Throws InputError, whose message never holds the hash. */
export function parseHash(text: string): ParsedHash {
  const [, inner, outer] = (text.length <= 2048 && WRAPPED.exec(text)) || [];
  return inner && outer ? nest(parseScheme(inner), parseArgon2(outer), text) : parseScheme(text);
}

export async function wrap(weak: ParsedHash): Promise<string> {
  // A blank of the same length keeps the old hash readable by its own parser. "A" is zero in base64.
  const blank = weak.digest.replace(/[^=]/g, 'A');
  return `$wrapped${weak.recipe}${blank}${await hashArgon2(weak.digest)}`;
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
