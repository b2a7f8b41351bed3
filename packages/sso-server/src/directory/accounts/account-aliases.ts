// Marks an account whose alias another user has too. It runs when the account is loaded, so the hop pays nothing.
import type { Database } from '../../stores/database/database.js';
import type { Clock } from '../../system/clock.js';
import { UnavailableError } from '../../system/errors.js';
import { type Account, type Attributes, DATABASE_REALM } from './account.js';
import type { UserRow } from './account-rows.js';
import { aliasDigest, readAliasAttributes, writeAliases } from './aliases.js';

/** A user's attributes, and the row that they go with. */
export interface AliasHolder {
  row: Pick<UserRow, 'key' | 'version'>;
  attributes: Attributes;
}

export interface AliasCheck {
  mark(account: Account, row: UserRow): Promise<Account>;
  forgetAttributes(): void;
}

/** A value such as "none" may have thousands of holders. */
const MOST_ASKED_AGAIN = 3;

/** `lookUp` gives a user of an outside realm as that realm has them now, or nothing if it cannot tell. */
export function createAliasCheck(
  { database, clock }: { database: Database; clock: Clock },
  lookUp: (key: string) => Promise<AliasHolder | undefined>,
): AliasCheck {
  let loading: Promise<string[]> | undefined;

  function aliasAttributes(): Promise<string[]> {
    loading ??= database.query(readAliasAttributes).catch((error: unknown): never => {
      loading = undefined;
      throw error;
    });
    return loading;
  }

  /** An outside realm reports no changes, so this is where its users' aliases become known. */
  async function store({ row: { key, version }, attributes }: AliasHolder, names: string[]): Promise<void> {
    const stored = await database.query((client) => client.alias.findMany({ where: { userKey: key } }));
    const updates = names
      .map((attribute) => ({ userKey: key, attribute, digest: aliasDigest(attributes, attribute) }))
      .filter(
        ({ attribute, digest }) => digest !== stored.find((old) => old.attribute === attribute)?.digest,
      );
    if (updates.length === 0) return;

    await database.transaction(async (client) => {
      // The user, or the services, may have changed since they were read.
      if ((await client.user.count({ where: { key, version } })) === 0) return;
      const current = await readAliasAttributes(client);
      const affected = await writeAliases(
        client,
        updates.filter(({ attribute }) => current.includes(attribute)),
      );
      const at = new Date(clock.now());
      for (const name of affected) await client.change.create({ data: { kind: 'user', name, at } });
    });
  }

  function otherHolders(key: string, digest: string): Promise<{ key: string; realm: string }[]> {
    return database.query(async (client) => {
      const where = { digest, userKey: { not: key } };
      const select = { user: { select: { key: true, realm: true } } };
      return (await client.alias.findMany({ where, select, take: MOST_ASKED_AGAIN })).map(({ user }) => user);
    });
  }

  async function isShared({ key, attributes }: Account, attribute: string): Promise<boolean> {
    const digest = aliasDigest(attributes, attribute);
    if (digest === undefined) return false;
    const others = await otherHolders(key, digest);
    if (others.length === 0) return false;
    if (others.some(({ realm }) => realm === DATABASE_REALM)) return true;

    // They may have been renamed, or given another value, since they were last here.
    for (const other of others) {
      const holder = await lookUp(other.key).catch((error: unknown): undefined => {
        // What is stored stands, and this user's other services go on.
        if (!(error instanceof UnavailableError)) throw error;
      });
      if (holder) await store(holder, [attribute]);
    }
    return (await otherHolders(key, digest)).length > 0;
  }

  return {
    async mark(account: Account, row: UserRow): Promise<Account> {
      const names = await aliasAttributes();
      if (names.length === 0) return account;
      await store({ row, attributes: account.attributes }, names);
      const sharedAliases: string[] = [];
      for (const name of names) if (await isShared(account, name)) sharedAliases.push(name);
      return sharedAliases.length === 0 ? account : { ...account, sharedAliases };
    },
    forgetAttributes(): void {
      loading = undefined;
    },
  };
}
