// The part of writing users that concerns their passkeys, and the recovery codes that these share with TOTP.
import type { Passkey, User } from '../../stores/database/generated/sqlite/client.js';
import { randomText } from '../../system/identifiers.js';
import { userKey } from '../accounts/account.js';
import type { OpenChange } from '../changes/commit.js';
import type { Problem } from '../changes/outcome.js';
import { batches } from './batches.js';
import type { UserDraft } from './draft-users.js';
import type { PasskeyEntry } from './passkeys.js';
import type { Revision } from './user-row.js';

export interface PasskeyWriter {
  /** Adds to what is being written to the user's own row. */
  revise(row: User, draft: UserDraft, revision: Revision): void;
  /** Call it once the users' rows exist. */
  write(): Promise<void>;
}

/** A sign-in finds the user by the credential's id, so no two may share one. */
export async function takenPasskeys(
  { client }: OpenChange,
  drafts: readonly UserDraft[],
): Promise<Problem[]> {
  const holders = new Map<string, string>();
  for (const ids of batches(drafts.flatMap(({ passkeys }) => passkeys?.map(({ id }) => id) ?? []))) {
    const rows = await client.passkey.findMany({ where: { id: { in: ids } } });
    for (const row of rows) holders.set(row.id, row.userKey);
  }
  const listed = new Set<string>();
  return drafts.flatMap(({ username, passkeys }) =>
    (passkeys ?? []).flatMap(({ id }, index): Problem[] => {
      const holder = holders.get(id) ?? userKey(username);
      const isFree = holder === userKey(username) && !listed.has(id);
      holders.set(id, holder);
      listed.add(id);
      const message = `the user "${holder}" has this passkey already; remove it here`;
      return isFree ? [] : [{ path: [username, 'passkeys', index], message }];
    }),
  );
}

export async function passkeyWriter(
  { client }: OpenChange,
  drafts: readonly UserDraft[],
): Promise<PasskeyWriter> {
  const concerned = drafts.filter(({ passkeys, totp }) => passkeys !== undefined || totp !== undefined);
  const stored = new Map<string, Passkey[]>();
  for (const keys of batches(concerned.map(({ username }) => userKey(username)))) {
    for (const row of await client.passkey.findMany({ where: { userKey: { in: keys } } })) {
      stored.set(row.userKey, [...(stored.get(row.userKey) ?? []), row]);
    }
  }
  const removed: string[] = [];
  const added: Passkey[] = [];
  const renamed: PasskeyEntry[] = [];

  return {
    revise(row: User, draft: UserDraft, { columns, details }: Revision): void {
      const before = stored.get(row.key) ?? [];
      const given = draft.passkeys === undefined ? undefined : (draft.passkeys ?? []);
      for (const old of before) {
        if (given === undefined || given.some((entry) => isSame(entry, old))) continue;
        removed.push(old.id);
        details.push(`passkey removed: ${old.name}`);
        // A passkey is often removed because its device was lost, and the sessions on that device must end.
        columns.stamp ??= randomText();
      }
      // A passkey that is known keeps its counter, or an old export would wind it back.
      for (const entry of given ?? []) {
        const old = before.find((one) => isSame(entry, one));
        if (old?.name === entry.name) continue;
        if (old) renamed.push(entry);
        else added.push(rowOf(row.key, entry));
        details.push(`passkey ${old ? 'renamed' : 'added'}: ${entry.name}`);
      }

      if ({ ...row, ...columns }.totpSecret !== null) return;
      if ((given ?? before).length === 0) {
        if (before.length > 0) columns.recoveryCodes = '[]';
      } else if (before.length === 0) {
        columns.recoveryCodes = JSON.stringify(draft.recoveryCodes ?? []);
      } else {
        // The codes outlast TOTP while a passkey is left. Those in an old export may have been used since.
        delete columns.recoveryCodes;
      }
    },
    async write(): Promise<void> {
      for (const ids of batches(removed)) await client.passkey.deleteMany({ where: { id: { in: ids } } });
      for (const data of batches(added)) await client.passkey.createMany({ data });
      for (const { id, name } of renamed) await client.passkey.update({ where: { id }, data: { name } });
    },
  };
}

function isSame(entry: PasskeyEntry, row: Passkey): boolean {
  return (['id', 'publicKey', 'rpId', 'userHandle'] as const).every((field) => entry[field] === row[field]);
}

function rowOf(key: string, entry: PasskeyEntry): Passkey {
  return {
    ...entry,
    userKey: key,
    counter: BigInt(entry.counter),
    transports: JSON.stringify(entry.transports),
    createdAt: new Date(entry.createdAt),
    lastUsedAt: entry.lastUsedAt === undefined ? null : new Date(entry.lastUsedAt),
  };
}
