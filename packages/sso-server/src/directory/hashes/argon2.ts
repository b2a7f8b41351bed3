// Argon2 hashes in the PHC string format: the ones that Hallpass makes, and other people's.
import { hash, hashRaw, type ParsedHashOptions, parseOptions } from '@node-rs/argon2';
import { InputError } from '../../system/errors.js';
import type { ParsedHash } from './scheme.js';

/** OWASP's first choice. The library's default algorithm is argon2id. */
const OWN_COST = { memoryCost: 19 * 1024, timeCost: 2, parallelism: 1 };
export const OWN_PREFIX = `$argon2id$v=19$m=${OWN_COST.memoryCost},t=${OWN_COST.timeCost},p=1$`;

/** KiB times passes, for the cheapest setting that OWASP lists: 7 MiB and 5 passes. */
const LEAST_WORK = 7 * 1024 * 5;
const MOST_MEMORY = 256 * 1024;
const MOST_WORK = MOST_MEMORY * 10;

export function hashArgon2(password: string): Promise<string> {
  return hash(password, OWN_COST);
}

export function parseArgon2(text: string): ParsedHash {
  const options = optionsOf(text);
  const work = options.memoryCost * options.timeCost;
  if (options.memoryCost > MOST_MEMORY || work > MOST_WORK) {
    throw new InputError(
      'this argon2 hash costs more than 256 MiB or 10 passes over them; set a new password',
    );
  }
  const parts = text.split('$');
  const [salt = '', digest = ''] = parts.slice(-2);
  return {
    kind: parts.slice(1, -2).join('$'),
    recipe: text.slice(0, -digest.length),
    digest,
    weak: work < LEAST_WORK,
    async compute(password: string): Promise<string> {
      const raw = await hashRaw(password, { ...options, salt: Buffer.from(salt, 'base64') });
      return raw.toString('base64').replace(/=+$/, '');
    },
  };
}

function optionsOf(text: string): ParsedHashOptions {
  try {
    const options = parseOptions(text);
    // A short digest was cut off by a narrow column, or would match wrong passwords too.
    const isWhole = options.saltLen >= 8 && options.outputLen >= 16;
    if (isWhole && /[$,]m=\d/.test(text) && !/keyid=|data=/.test(text)) return options;
  } catch {
    // The library's message is no help, and the one below covers both cases.
  }
  throw new InputError(
    'this argon2 hash is damaged or cut short; expected $argon2id$v=19$m=…,t=…,p=…$SALT$HASH',
  );
}
