// Seals secrets with a key that is kept outside the database, so that a copy of the database does not give them away.
import { hkdfSync } from 'node:crypto';
import { link, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { UnavailableError } from '../../system/errors.js';
import { randomText } from '../../system/identifiers.js';
import { type Settings, usesDataFolder } from '../../system/settings/settings.js';
import type { Database } from '../database/database.js';
import { giveToFolderOwner } from '../database/file-owner.js';
import { hasSealedSecrets } from './sealed-secrets.js';

/** Methods reject with UnavailableError when there is no key, or not the one that sealed the text. */
export interface Vault {
  /** False in a cluster that was given no SSO_SECRET_KEY: a key made by one node would be unknown to the others. */
  hasKey(): Promise<boolean>;
  /** Makes the first key, but no other: a new one would stand in the way of putting a lost one back. */
  seal(secret: string): Promise<string>;
  open(sealed: string): Promise<string>;
  /** Makes a key if this server has none and may make one, although secrets are sealed with another. True if it did. */
  replaceLostKey(): Promise<boolean>;
}

const KEY_FILE = 'secret.key';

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

  return {
    hasKey: async (): Promise<boolean> => mayCreate || (await findSecret()) !== undefined,
    async seal(secret: string): Promise<string> {
      if ((await lacksOwnKey()) && !(await hasSealedSecrets(database))) await createKeyFile(dataDir);
      const { CompactEncrypt } = await import('jose/jwe/compact/encrypt');
      return new CompactEncrypt(Buffer.from(secret))
        .setProtectedHeader({ alg: 'dir', enc: 'A256GCM' })
        .encrypt(await key());
    },
    async replaceLostKey(): Promise<boolean> {
      if (!(await lacksOwnKey())) return false;
      await createKeyFile(dataDir);
      return true;
    },
    async open(sealed: string): Promise<string> {
      const { compactDecrypt } = await import('jose/jwe/compact/decrypt');
      const ownKey = await key();
      try {
        const { plaintext } = await compactDecrypt(sealed, ownKey, { keyManagementAlgorithms: ['dir'] });
        return Buffer.from(plaintext).toString();
      } catch (cause) {
        throw new UnavailableError(
          `A stored secret was sealed with another key. Set SSO_SECRET_KEY to the former one, or restore ${KEY_FILE}.`,
          { cause },
        );
      }
    },
  };
}
