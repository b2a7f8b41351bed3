// The keys that sign tokens. They are generated at first need, and all nodes share them through the database.
import { createPrivateKey, generateKeyPair, type JsonWebKey, type KeyObject } from 'node:crypto';
import { promisify } from 'node:util';
import { type Clock, HOUR } from '../../system/clock.js';
import { randomText } from '../../system/identifiers.js';
import type { Client, Database } from '../database/database.js';
import type { Vault } from './vault.js';

/** Each algorithm has its own purpose, since 0.1.0 takes every `signing` row for ES256. */
const PURPOSES = { ES256: 'signing', RS256: 'signing-rs256' };
const ANY_PURPOSE = { in: Object.values(PURPOSES) };

/** Longer than a token lives, so that a rotation breaks none. */
const PUBLISHED_AFTER_RETIREMENT = HOUR;

export type SigningAlgorithm = keyof typeof PURPOSES;

export interface KeyParts {
  clock: Clock;
  database: Database;
  vault: Vault;
}

export interface SigningKey {
  id: string;
  key: KeyObject;
}

export type PublicKey = JsonWebKey & { kid: string; alg: SigningAlgorithm; use: 'sig' };

interface Material {
  publicKey: JsonWebKey;
  /** PEM, sealed when the server has a secret key. */
  privateKey: string;
  sealed: boolean;
}

interface KeyRow {
  id: string;
  purpose: string;
  material: string;
  createdAt: Date;
}

export async function generateKey(
  { vault, clock }: Omit<KeyParts, 'database'>,
  algorithm: SigningAlgorithm,
): Promise<KeyRow> {
  const generate = promisify(generateKeyPair);
  const pair = await (algorithm === 'ES256'
    ? generate('ec', { namedCurve: 'P-256' })
    : generate('rsa', { modulusLength: 2048 }));
  const pem = pair.privateKey.export({ type: 'pkcs8', format: 'pem' }).toString();
  const sealed = await vault.hasKey();
  const material: Material = {
    publicKey: pair.publicKey.export({ format: 'jwk' }),
    privateKey: sealed ? await vault.seal(pem) : pem,
    sealed,
  };
  return {
    id: randomText(16),
    purpose: PURPOSES[algorithm],
    material: JSON.stringify(material),
    createdAt: new Date(clock.now()),
  };
}

function findActive(client: Client, algorithm: SigningAlgorithm): Promise<KeyRow | null> {
  return client.key.findFirst({ where: { purpose: PURPOSES[algorithm], retiredAt: null } });
}

async function activeKey(parts: KeyParts, algorithm: SigningAlgorithm): Promise<KeyRow> {
  const { database } = parts;
  const existing = await database.query((client) => findActive(client, algorithm));
  if (existing) return existing;
  // The ES256 key always comes first. Opening it shows that this node has the secret key that the others have.
  if (algorithm !== 'ES256') await signingKey(parts);
  const data = await generateKey(parts, algorithm);
  return database.transaction(
    async (client) => (await findActive(client, algorithm)) ?? client.key.create({ data }),
  );
}

export async function hasSigningKey(
  { database }: Pick<KeyParts, 'database'>,
  algorithm: SigningAlgorithm = 'ES256',
): Promise<boolean> {
  return (await database.query((client) => findActive(client, algorithm))) !== null;
}

/** From the database, so it is never one that another node has retired. */
export async function signingKey(
  parts: KeyParts,
  algorithm: SigningAlgorithm = 'ES256',
): Promise<SigningKey> {
  const { id, material } = await activeKey(parts, algorithm);
  const { privateKey, sealed }: Material = JSON.parse(material);
  return { id, key: createPrivateKey(sealed ? await parts.vault.open(privateKey) : privateKey) };
}

/** Newest first. */
export async function storedKeys(
  { database }: Pick<KeyParts, 'database'>,
  retiredAfter: Date = new Date(0),
): Promise<PublicKey[]> {
  const rows = await database.query((client) =>
    client.key.findMany({
      where: { purpose: ANY_PURPOSE, OR: [{ retiredAt: null }, { retiredAt: { gt: retiredAfter } }] },
      orderBy: { createdAt: 'desc' },
    }),
  );
  return rows.map(({ id, purpose, material }) => ({
    ...(JSON.parse(material) as Material).publicKey,
    kid: id,
    alg: purpose === PURPOSES.RS256 ? 'RS256' : 'ES256',
    use: 'sig',
  }));
}

export async function publishedKeys(parts: KeyParts): Promise<PublicKey[]> {
  await activeKey(parts, 'ES256');
  return storedKeys(parts, new Date(parts.clock.now() - PUBLISHED_AFTER_RETIREMENT));
}

/** With `revoke`, the former keys are withdrawn at once, and the tokens that they signed stop being accepted. */
export async function replaceKeys(client: Client, data: KeyRow, revoke: boolean): Promise<void> {
  const { purpose, createdAt } = data;
  const spent = revoke
    ? {}
    : { retiredAt: { lt: new Date(createdAt.getTime() - PUBLISHED_AFTER_RETIREMENT) } };
  await client.key.deleteMany({ where: { purpose, ...spent } });
  await client.key.updateMany({ where: { purpose, retiredAt: null }, data: { retiredAt: createdAt } });
  await client.key.create({ data });
}
