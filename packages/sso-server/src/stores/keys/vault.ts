// Seals secrets with a key that is kept outside the database, so that a copy of the database does not give them away.
import { hkdfSync } from 'node:crypto';
import { link, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { SECOND } from '../../system/clock.js';
import { UnavailableError } from '../../system/errors.js';
import { randomText } from '../../system/identifiers.js';
import { type Settings, usesDataFolder } from '../../system/settings/settings.js';
import type { Database } from '../database/database.js';
import { giveToFolderOwner } from '../database/file-owner.js';
import { hasSealedSecrets, sampleSealedSecrets } from './sealed-secrets.js';

/** Methods reject with UnavailableError when there is no key, or not the one that sealed the text. */
export interface Vault {
  /** False in a cluster that was given no SSO_SECRET_KEY: a key made by one node would be unknown to the others. */
  hasKey(): Promise<boolean>;
  /**
   * Makes the first key, but no other, and refuses a key that opens nothing of what is stored. Either would stand in the
   * way of putting a lost one back.
   */
  seal(secret: string): Promise<string>;
  open(sealed: string): Promise<string>;
  /** Makes a key if this server has none and may make one, although secrets are sealed with another. True if it did. */
  replaceLostKey(): Promise<boolean>;
  /** Lets this process seal with its key, although the stored secrets are sealed with another. */
  giveUpFormerKey(): void;
}

const KEY_FILE = 'secret.key';

/** An import seals thousands of secrets, and must not search the users for each. */
const TRUSTED_FOR = 5 * SECOND;

async function decrypt(sealed: string, key: Uint8Array): Promise<string> {
  const { compactDecrypt } = await import('jose/jwe/compact/decrypt');
  const { plaintext } = await compactDecrypt(sealed, key, { keyManagementAlgorithms: ['dir'] });
  return Buffer.from(plaintext).toString();
}

async function requireFittingKey(database: Pick<Database, 'query'>, key: Uint8Array): Promise<void> {
  const sample = await sampleSealedSecrets(database);
  const results = await Promise.allSettled(sample.map((sealed) => decrypt(sealed, key)));
  if (sample.length === 0 || results.some(({ status }) => status === 'fulfilled')) return;
  throw new UnavailableError(
    `The stored secrets were sealed with another key. Set SSO_SECRET_KEY to the former one, or restore ${KEY_FILE}. ` +
      'If it is lost for good, run "sso-server keys rotate --lost-secret".',
  );
}

async function readKeyFile(path: string): Promise<string | undefined> {
  try {
    return (await readFile(path, 'utf8')).trim();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

/** The key is written under another name and then linked, so it appears whole, and the first of several processes wins. */
async function createKeyFile(folder: string): Promise<void> {
  const draft = join(folder, `${KEY_FILE}.${randomText(8)}`);
  await mkdir(folder, { recursive: true, mode: 0o700 });
  await writeFile(draft, `${randomText(48)}\n`, { mode: 0o600, flush: true });
  try {
    giveToFolderOwner(draft);
    await link(draft, join(folder, KEY_FILE));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  } finally {
    await rm(draft);
  }
}

export function createVault(settings: Settings, database: Pick<Database, 'query'>): Vault {
  const { secretKey, dataDir } = settings;
  // With both PostgreSQL and Redis there may be other nodes, which would not know a key that this one made.
  const mayCreate = usesDataFolder(settings);
  const findSecret = async (): Promise<string | undefined> =>
    secretKey ?? readKeyFile(join(dataDir, KEY_FILE));

  const lacksOwnKey = async (): Promise<boolean> => mayCreate && (await findSecret()) === undefined;

  async function key(): Promise<Uint8Array> {
    const secret = await findSecret();
    if (secret === undefined) {
      const afresh = mayCreate ? ' If it is lost for good, run "sso-server keys rotate --lost-secret".' : '';
      throw new UnavailableError(
        `There is no secret key. Set SSO_SECRET_KEY, or restore ${KEY_FILE} in ${dataDir}.${afresh}`,
      );
    }
    if (secret.length < 32) {
      throw new UnavailableError(
        `${join(dataDir, KEY_FILE)} is too short to be a key. Restore it, or remove it if the key is lost for good.`,
      );
    }
    return new Uint8Array(hkdfSync('sha256', secret, '', 'hallpass vault', 32));
  }

  let isFormerKeyLost = false;
  let trusted: { key: Uint8Array; until: number } | undefined;

  async function sealingKey(): Promise<Uint8Array> {
    const ownKey = await key();
    const isTrusted =
      trusted && performance.now() < trusted.until && Buffer.compare(trusted.key, ownKey) === 0;
    if (isTrusted || isFormerKeyLost) return ownKey;
    await requireFittingKey(database, ownKey);
    trusted = { key: ownKey, until: performance.now() + TRUSTED_FOR };
    return ownKey;
  }

  return {
    giveUpFormerKey(): void {
      isFormerKeyLost = true;
    },
    hasKey: async (): Promise<boolean> => mayCreate || (await findSecret()) !== undefined,
    async seal(secret: string): Promise<string> {
      if ((await lacksOwnKey()) && !(await hasSealedSecrets(database))) await createKeyFile(dataDir);
      const { CompactEncrypt } = await import('jose/jwe/compact/encrypt');
      return new CompactEncrypt(Buffer.from(secret))
        .setProtectedHeader({ alg: 'dir', enc: 'A256GCM' })
        .encrypt(await sealingKey());
    },
    async replaceLostKey(): Promise<boolean> {
      if (!(await lacksOwnKey())) return false;
      await createKeyFile(dataDir);
      return true;
    },
    async open(sealed: string): Promise<string> {
      const ownKey = await key();
      try {
        return await decrypt(sealed, ownKey);
      } catch (cause) {
        throw new UnavailableError(
          `A stored secret was sealed with another key. Set SSO_SECRET_KEY to the former one, or restore ${KEY_FILE}.`,
          { cause },
        );
      }
    },
  };
}
