// PBKDF2, scrypt and single salted digests. Systems spell these in many ways, and each gets one spelling here.
import { hash, pbkdf2, scrypt } from 'node:crypto';
import { promisify } from 'node:util';
import { MOST_ITERATIONS } from '../../system/settings/hash-settings.js';
import { checkCost, damaged, type ParsedHash } from './scheme.js';

/** Below `strong` iterations, PBKDF2 is under a fifth of what OWASP asks for. */
const PBKDF2_DIGESTS = new Map([
  ['sha1', { bytes: 20, strong: 250_000 }],
  ['sha256', { bytes: 32, strong: 120_000 }],
  ['sha512', { bytes: 64, strong: 42_000 }],
]);

const MIB = 2 ** 20;
const MOST_SCRYPT_MEMORY = 256 * MIB;
const STRONG_SCRYPT_WORK = 16 * MIB;
/** A shorter key was cut off by a narrow column, or would match wrong passwords too. */
const SHORTEST_KEY = 16;

interface SaltAndKey {
  salt: Buffer;
  key: Buffer;
}

function keyHash(
  kind: string,
  weak: boolean,
  { salt, key }: SaltAndKey,
  derive: (password: string) => Buffer | Promise<Buffer>,
): ParsedHash {
  return {
    kind,
    recipe: `$${kind}$${salt.toString('base64')}$`,
    digest: key.toString('base64'),
    weak,
    compute: async (password: string): Promise<string> => (await derive(password)).toString('base64'),
  };
}

export function pbkdf2Hash(algorithm: string, iterations: number, { salt, key }: SaltAndKey): ParsedHash {
  const digest = PBKDF2_DIGESTS.get(algorithm);
  // Every system's key has one of these lengths, so another shows that the hash was cut.
  if (!digest || ![SHORTEST_KEY, 20, 24, 32, 48, 64, 128].includes(key.length)) throw damaged('PBKDF2');
  const blocks = Math.ceil(key.length / digest.bytes);
  checkCost('PBKDF2 iterations', iterations, 1, Math.floor(MOST_ITERATIONS / blocks));
  return keyHash(`pbkdf2-${algorithm}$${iterations}`, iterations < digest.strong, { salt, key }, (password) =>
    promisify(pbkdf2)(password, salt, iterations, key.length, algorithm),
  );
}

export function scryptHash([N = 0, r = 0, p = 0]: number[], { salt, key }: SaltAndKey): ParsedHash {
  const power = Math.log2(N);
  const isValid = Number.isInteger(power) && power >= 1 && power < 16 * r && p >= 1;
  if (!isValid || ![SHORTEST_KEY, 32, 64].includes(key.length)) throw damaged('scrypt');
  const memory = 128 * N * r;
  checkCost('MiB for scrypt', Math.ceil(Math.max(memory, 128 * r * p) / MIB), 1, MOST_SCRYPT_MEMORY / MIB);
  checkCost('scrypt passes', p, 1, Math.floor((4 * MOST_SCRYPT_MEMORY) / memory));
  const options = { N, r, p, maxmem: 4 * MOST_SCRYPT_MEMORY };
  const derive = (password: string): Promise<Buffer> =>
    new Promise((resolve, reject) => {
      scrypt(password, salt, key.length, options, (error, derived) =>
        error ? reject(error) : resolve(derived),
      );
    });
  return keyHash(`scrypt$ln=${power},r=${r},p=${p}`, memory * p < STRONG_SCRYPT_WORK, { salt, key }, derive);
}

/** One digest of the password and then the salt. `joined` is the digest and then the salt, as directories keep them. */
export function saltedHash(algorithm: string, joined: Buffer): ParsedHash {
  const size = hash(algorithm, '', 'buffer').length;
  if (joined.length < size) throw damaged(algorithm.toUpperCase());
  const [key, salt] = [joined.subarray(0, size), joined.subarray(size)];
  return keyHash(`salted-${algorithm}`, true, { salt, key }, (password) =>
    hash(algorithm, Buffer.concat([Buffer.from(password), salt]), 'buffer'),
  );
}
