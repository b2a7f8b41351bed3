// Random identifiers for tickets, cookies and links, and the hashes under which stores keep them.
import { hash, randomFillSync, randomUUID } from 'node:crypto';

/** CAS §3.7 allows letters, digits and "-". Some clients loop on the "_" of base64url. */
const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';
const UNBIASED_BELOW = 256 - (256 % ALPHABET.length);

/** 166 bits. With "ST-" and the shard that makes 32 characters, the most that a client must accept (§3.1.1). */
const RANDOM_LENGTH = 28;

/** A session and all that belongs to it share one of these, which lets Redis keep them in one hash slot. */
export const SHARDS: readonly string[] = [...'0123456789abcdef'];

const pool = Buffer.alloc(4096);
let used = pool.length;

function randomByte(): number {
  if (used === pool.length) {
    randomFillSync(pool);
    used = 0;
  }
  return pool.readUInt8(used++);
}

export function randomText(length: number = RANDOM_LENGTH): string {
  const codes: number[] = [];
  while (codes.length < length) {
    const byte = randomByte();
    if (byte < UNBIASED_BELOW) codes.push(ALPHABET.charCodeAt(byte % ALPHABET.length));
  }
  return String.fromCharCode(...codes);
}

/** `PREFIX-` + shard + random text. The shard is that of `sibling`, or else random. */
export function newIdentifier(prefix: string, sibling?: string): string {
  const shard = sibling === undefined ? SHARDS[randomByte() % SHARDS.length] : shardOf(sibling);
  return `${prefix}-${shard}${randomText()}`;
}

/** Text from outside must pass this before it reaches a store. */
export function isIdentifier(text: string, prefix: string): boolean {
  return text.startsWith(prefix) && /^-[0-9a-f][A-Za-z0-9]{28}$/.test(text.slice(prefix.length));
}

export function shardOf(identifier: string): string {
  return identifier.charAt(identifier.indexOf('-') + 1);
}

export function newUserId(): string {
  return randomUUID();
}

export function hashOf(secret: string): string {
  return hash('sha256', secret, 'base64url');
}

/** Enough of an identifier to find it in an app's log, and too little to use it. */
export function abbreviate(identifier: string): string {
  return `${identifier.slice(0, Math.min(identifier.length >> 1, 10))}…`;
}
