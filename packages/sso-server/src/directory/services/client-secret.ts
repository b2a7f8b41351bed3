// The secrets of OpenID Connect clients. One is checked at every sign-in, so its hash is fast and its strength is its length.
import { timingSafeEqual } from 'node:crypto';
import { hashOf, randomText } from '../../system/identifiers.js';

export const SECRET_HASH = /^sha256\$[A-Za-z0-9]{16}\$[\w-]{43}$/;

/** 256 bits, in letters and digits: clients disagree on whether other signs are encoded in a Basic header. */
export function newClientSecret(): string {
  return randomText(43);
}

export function hashClientSecret(secret: string, salt: string = randomText(16)): string {
  return `sha256$${salt}$${hashOf(salt + secret)}`;
}

/** The one among `hashes` that was made from this secret. */
export function findSecretHash(hashes: readonly string[] | undefined, secret: string): string | undefined {
  return hashes?.find((stored) =>
    timingSafeEqual(Buffer.from(stored), Buffer.from(hashClientSecret(secret, stored.split('$')[1]))),
  );
}
