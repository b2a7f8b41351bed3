// A change that a person makes to their own user. It is audited and reaches the apps like an administrator's.
import type { Account } from '../../directory/accounts/account.js';
import { commitChange, type OpenChange } from '../../directory/changes/commit.js';
import { done, refuse } from '../../directory/changes/outcome.js';
import type { UserDraft } from '../../directory/records/draft-users.js';
import { writeUsers } from '../../directory/records/write-users.js';
import type { Hallpass } from '../../hallpass.js';
import type { User } from '../../stores/database/generated/sqlite/client.js';

/** Who asks, as they were when they proved it, and from where. */
export interface Owner {
  account: Pick<Account, 'key' | 'stamp'>;
  address: string;
}

/**
 * Gives the new row. Undefined, changing nothing, if `fieldsFor` gives nothing, or the proof no longer stands because
 * the user has since been given a new password, or been disabled, locked or deleted.
 */
export async function changeOwnUser(
  hallpass: Hallpass,
  { account: { key, stamp }, address }: Owner,
  fieldsFor: (row: User, change: OpenChange) => Promise<Omit<UserDraft, 'username'> | undefined>,
): Promise<User | undefined> {
  const outcome = await commitChange<User>(hallpass, { name: key, address }, async (change) => {
    const row = await change.client.user.findUnique({ where: { key } });
    const fields = row?.stamp === stamp ? await fieldsFor(row, change) : undefined;
    if (!row || !fields) return refuse('conflict', 'The user has changed meanwhile.');
    const written = await writeUsers(change, [{ ...fields, username: row.username }]);
    return written.ok ? done(await change.client.user.findUniqueOrThrow({ where: { key } })) : written;
  });
  return outcome.ok ? outcome.value : undefined;
}
