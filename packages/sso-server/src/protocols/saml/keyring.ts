// The keys that sign SAML messages. The first is made at first need, and all nodes share them through the database.
import { createPrivateKey, type KeyObject } from 'node:crypto';
import type { Hallpass } from '../../hallpass.js';
import type { Client } from '../../stores/database/database.js';
import { UnavailableError } from '../../system/errors.js';
import { randomText } from '../../system/identifiers.js';
import type { CertifiedKey } from './certificate.js';

const PURPOSE = 'saml';
/** Every opaque NameID comes from it. It is not sealed, so that a lost secret key orphans nobody's account at an SP. */
const SALT_ID = 'saml-salt';

type KeyContext = Pick<Hallpass, 'clock' | 'database' | 'settings' | 'vault'>;

export interface SamlKey {
  id: string;
  createdAt: Date;
  /** DER, in base64. */
  certificate: string;
  /** PEM, sealed when the server has a secret key. */
  privateKey: string;
  sealed: boolean;
  /** It signs for the services that name no key. */
  isDefault: boolean;
}

export interface SamlSigner {
  certificate: string;
  privateKey: KeyObject;
}

export interface SamlKeyring {
  /** All that are published, the default one first. */
  certificates: string[];
  salt: string;
  signer(id: string | undefined): Promise<SamlSigner>;
}

export async function readSamlKeys(client: Client): Promise<SamlKey[]> {
  const rows = await client.key.findMany({ where: { purpose: PURPOSE }, orderBy: { createdAt: 'asc' } });
  return rows
    .map(({ id, createdAt, material }): SamlKey => ({ ...JSON.parse(material), id, createdAt }))
    .sort((one, other) => Number(other.isDefault) - Number(one.isDefault));
}

export async function saveSamlKey(client: Client, { id, createdAt, ...rest }: SamlKey): Promise<void> {
  const material = JSON.stringify(rest);
  await client.key.upsert({
    where: { id },
    create: { id, purpose: PURPOSE, material, createdAt },
    update: { material },
  });
}

/** With no key given, it makes one. The id is the start of the certificate's SHA-256 fingerprint. */
export async function sealedSamlKey(
  { clock, settings, vault }: KeyContext,
  given?: CertifiedKey,
): Promise<SamlKey> {
  const { privateKey, certificate } =
    given ??
    (await (await import('./certificate.js')).newCertifiedKey(new URL(settings.url).hostname, clock.now()));
  const pem = privateKey.export({ type: 'pkcs8', format: 'pem' }).toString();
  const sealed = await vault.hasKey();
  return {
    id: certificate.fingerprint256.replaceAll(':', '').slice(0, 16).toLowerCase(),
    createdAt: new Date(clock.now()),
    certificate: certificate.raw.toString('base64'),
    privateKey: sealed ? await vault.seal(pem) : pem,
    sealed,
    isDefault: false,
  };
}

export async function openSamlKey({ vault }: Pick<Hallpass, 'vault'>, key: SamlKey): Promise<SamlSigner> {
  const pem = key.sealed ? await vault.open(key.privateKey) : key.privateKey;
  return { certificate: key.certificate, privateKey: createPrivateKey(pem) };
}

async function keysOrFirst(context: KeyContext): Promise<SamlKey[]> {
  const stored = await context.database.query(readSamlKeys);
  if (stored.length > 0) return stored;
  const first = { ...(await sealedSamlKey(context)), isDefault: true };
  return context.database.transaction(async (client) => {
    if ((await readSamlKeys(client)).length === 0) await saveSamlKey(client, first);
    return readSamlKeys(client);
  });
}

async function loadSalt({ database, clock }: KeyContext): Promise<string> {
  const create = {
    id: SALT_ID,
    purpose: SALT_ID,
    material: randomText(48),
    createdAt: new Date(clock.now()),
  };
  const row = await database.transaction((client) =>
    client.key.upsert({ where: { id: SALT_ID }, create, update: {} }),
  );
  return row.material;
}

export async function loadKeyring(context: KeyContext): Promise<SamlKeyring> {
  const keys = await keysOrFirst(context);
  const opened = new Map<string, SamlSigner>();
  return {
    certificates: keys.map(({ certificate }) => certificate),
    salt: await loadSalt(context),
    async signer(id: string | undefined): Promise<SamlSigner> {
      const key = keys.find((each) => (id === undefined ? each.isDefault : each.id === id));
      if (key === undefined)
        throw new UnavailableError(`A service names the SAML key ${id}, which does not exist.`);
      const signer = opened.get(key.id) ?? (await openSamlKey(context, key));
      opened.set(key.id, signer);
      return signer;
    },
  };
}
