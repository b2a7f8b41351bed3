// Apache Shiro's salted, iterated digests: as $shiro1$ strings, or bare in hex or base64.
import { hash } from 'node:crypto';
import { InputError } from '../../system/errors.js';
import { MOST_ITERATIONS, type ShiroAlgorithm, shiroAlgorithm } from '../../system/settings/hash-settings.js';
import type { ParsedHash } from './scheme.js';
import { type DigestFunction, inThread } from './thread.js';

const DIGEST_BYTES: Record<ShiroAlgorithm, number> = {
  md5: 16,
  sha1: 20,
  sha256: 32,
  sha384: 48,
  sha512: 64,
};
const FORMAT = /^\$shiro1\$([\w-]+)\$(\d+)\$([A-Za-z0-9+/]*={0,2})\$([A-Za-z0-9+/]+={0,2})$/;

/** This many rounds take about two milliseconds, which is far less than starting a thread takes. */
const MOST_INLINE_ITERATIONS = 1024;

/** The bytes of a digest in hex or base64. Their lengths differ for any one algorithm, so no setting is needed. */
export function bareDigest(text: string, algorithm: ShiroAlgorithm): Buffer | undefined {
  const size = DIGEST_BYTES[algorithm];
  if (text.length === size * 2 && /^[0-9a-f]+$/i.test(text)) return Buffer.from(text, 'hex');
  const bytes = Buffer.from(text, 'base64');
  return bytes.length === size && /^[A-Za-z0-9+/]+={0,2}$/.test(text) ? bytes : undefined;
}

/** Joins what Shiro's HashedCredentialsMatcher keeps apart into one $shiro1$ string. */
export function toShiro1(
  digest: string,
  salt: Buffer,
  algorithm: ShiroAlgorithm,
  iterations: number,
): string {
  const bytes = bareDigest(digest, algorithm);
  if (!bytes) {
    const expected = `${DIGEST_BYTES[algorithm] * 2} hex digits, or the same in base64`;
    throw new InputError(`this is no ${algorithm} hash: it has ${digest.length} characters, not ${expected}`);
  }
  const javaName = algorithm.toUpperCase().replace('SHA', 'SHA-');
  return `$shiro1$${javaName}$${iterations}$${salt.toString('base64')}$${bytes.toString('base64')}`;
}

export function parseShiro1(text: string): ParsedHash {
  const [, name = '', iterationsText, salt = '', digest = ''] = FORMAT.exec(text) ?? [];
  const algorithm = shiroAlgorithm(name);
  const bytes = Buffer.from(digest, 'base64');
  if (!algorithm || bytes.length !== DIGEST_BYTES[algorithm]) {
    throw new InputError(
      'this $shiro1$ hash is damaged or cut short; expected $shiro1$ALGORITHM$ITERATIONS$SALT$HASH with MD5 or SHA',
    );
  }
  const iterations = Number(iterationsText);
  if (iterations < 1 || iterations > MOST_ITERATIONS) {
    throw new InputError(
      `${iterationsText} iterations is not from 1 to ${MOST_ITERATIONS}; set a new password`,
    );
  }
  return {
    kind: `${algorithm}$${iterations}`,
    recipe: text.slice(0, -digest.length),
    digest: bytes.toString('base64'),
    weak: true,
    compute: (password: string): Promise<string> =>
      iterate(algorithm, iterations, Buffer.concat([Buffer.from(salt, 'base64'), Buffer.from(password)])),
  };
}

interface DigestChain {
  algorithm: ShiroAlgorithm;
  iterations: number;
  input: Uint8Array;
}

function chain(digestOf: DigestFunction, { algorithm, iterations, input }: DigestChain): Uint8Array {
  let digest = input;
  for (let round = 0; round < iterations; round++) digest = digestOf(algorithm, digest, 'buffer');
  return digest;
}

async function iterate(algorithm: ShiroAlgorithm, iterations: number, input: Buffer): Promise<string> {
  const work = { algorithm, iterations, input };
  const digest = iterations > MOST_INLINE_ITERATIONS ? await inThread(chain, work) : chain(hash, work);
  return Buffer.from(digest).toString('base64');
}
