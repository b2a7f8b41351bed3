// The keys that sign access tokens. They are generated at first need, and all nodes share them through the database.
import { createPrivateKey, generateKeyPairSync, type JsonWebKey, type KeyObject } from 'node:crypto';
import type { Hallpass } from '../../../hallpass.js';
import type { Client } from '../../../stores/database/database.js';
import { HOUR } from '../../../system/clock.js';
import { randomText } from '../../../system/identifiers.js';

export const ALGORITHM = 'ES256';

const PURPOSE = 'signing';
/** Far longer than a token lives, so that a rotation breaks none. */
const PUBLISHED_AFTER_RETIREMENT = HOUR;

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

export async function generateKey({ vault, clock }: Pick<Hallpass, 'clock' | 'vault'>): Promise<KeyRow> {
  const pair = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const pem = pair.privateKey.export({ type: 'pkcs8', format: 'pem' }).toString();
  const sealed = await vault.hasKey();
  const material: Material = {
    publicKey: pair.publicKey.export({ format: 'jwk' }),
    privateKey: sealed ? await vault.seal(pem) : pem,
    sealed,
  };
  return {
    id: randomText(16),
    purpose: PURPOSE,
    material: JSON.stringify(material),
    createdAt: new Date(clock.now()),
  };
}

function findActive(client: Client): Promise<KeyRow | null> {
  return client.key.findFirst({ where: { purpose: PURPOSE, retiredAt: null } });
}

async function activeKey(hallpass: Pick<Hallpass, 'clock' | 'database' | 'vault'>): Promise<KeyRow> {
  const { database } = hallpass;
  const existing = await database.query(findActive);
  if (existing) return existing;
  const data = await generateKey(hallpass);
  return database.transaction(async (client) => (await findActive(client)) ?? client.key.create({ data }));
}

export async function hasSigningKey({ database }: Pick<Hallpass, 'database'>): Promise<boolean> {
  return (await database.query(findActive)) !== null;
}

export interface SigningKey {
  id: string;
  key: KeyObject;
}

/** Read at each use, so that no node signs with a key that another has retired. */
export async function signingKey(
  hallpass: Pick<Hallpass, 'clock' | 'database' | 'vault'>,
): Promise<SigningKey> {
  const { id, material } = await activeKey(hallpass);
  const { privateKey, sealed }: Material = JSON.parse(material);
  return { id, key: createPrivateKey(sealed ? await hallpass.vault.open(privateKey) : privateKey) };
}

export async function publishedKeys(
  hallpass: Pick<Hallpass, 'clock' | 'database' | 'vault'>,
): Promise<JsonWebKey[]> {
  await activeKey(hallpass);
  const since = new Date(hallpass.clock.now() - PUBLISHED_AFTER_RETIREMENT);
  const rows = await hallpass.database.query((client) =>
    client.key.findMany({
      where: { purpose: PURPOSE, OR: [{ retiredAt: null }, { retiredAt: { gt: since } }] },
      orderBy: { createdAt: 'desc' },
    }),
  );
  return rows.map(({ id, material }) => ({
    ...(JSON.parse(material) as Material).publicKey,
    kid: id,
    alg: ALGORITHM,
    use: 'sig',
  }));
}

/** With `revoke`, the former keys are withdrawn at once, and the tokens that they signed stop being accepted. */
export async function replaceKeys(client: Client, data: KeyRow, revoke: boolean): Promise<void> {
  const spent = revoke
    ? {}
    : { retiredAt: { lt: new Date(data.createdAt.getTime() - PUBLISHED_AFTER_RETIREMENT) } };
  await client.key.deleteMany({ where: { purpose: PURPOSE, ...spent } });
  await client.key.updateMany({
    where: { purpose: PURPOSE, retiredAt: null },
    data: { retiredAt: data.createdAt },
  });
  await client.key.create({ data });
}
