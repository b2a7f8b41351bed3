// Gives a role to many users, or takes it from them: to all or to none.
import { z } from 'zod';
import { userKey } from '../../directory/accounts/account.js';
import { commitChange } from '../../directory/changes/commit.js';
import { done, type Outcome, refuse } from '../../directory/changes/outcome.js';
import { validate } from '../../directory/records/validate.js';
import { writeUsers } from '../../directory/records/write-users.js';
import { type AdminContext, type Administrator, lacking } from '../administrator.js';
import { readRole } from '../roles.js';
import { findMany, forbiddenChanges, missingUsers, rereadMany, usernames } from './many-users.js';

export const memberChange = z.strictObject({
  add: usernames.default([]).describe('Those who get the role.'),
  remove: usernames.default([]).describe('Those who lose it.'),
});

export const changedMembers = z.object({
  added: z.array(z.string()).describe('Without those who had it already.'),
  removed: z.array(z.string()).describe('Without those who did not have it.'),
});

export type ChangedMembers = z.output<typeof changedMembers>;

export async function changeMembers(
  context: AdminContext,
  admin: Administrator,
  role: string,
  input: unknown,
): Promise<Outcome<ChangedMembers>> {
  const parsed = lacking(admin, 'sso:users:edit') ?? validate(memberChange, input);
  if (!parsed.ok) return parsed;
  const { add, remove } = parsed.value;
  const names = [...add, ...remove];
  if (names.length === 0) return refuse('invalid', 'name at least one user', ['add']);
  const joining = new Set(add.map(userKey));
  const inBoth = remove.find((name) => joining.has(userKey(name)));
  if (inBoth !== undefined) return refuse('invalid', 'is both to be added and to be removed', [inBoth]);
  const found = await findMany(context, admin, names);
  if (!found.ok) return found;

  return commitChange(context, admin, async (change): Promise<Outcome<ChangedMembers>> => {
    const { client } = change;
    const known = await readRole(client, role);
    const users = known.ok ? await rereadMany(client, names, found.value) : known;
    if (!users.ok) return users;
    const drafts = [...users.value.values()].map(({ key, username, roles }) => ({
      username,
      roles: [...roles.filter((held) => held !== role), ...(joining.has(key) ? [role] : [])],
    }));
    const changes = drafts.map(({ username, roles }): [string, { roles: string[] }] => [username, { roles }]);
    const written =
      missingUsers(names, users.value) ??
      (await forbiddenChanges(client, admin, users.value, changes)) ??
      (await writeUsers(change, drafts));
    if (!written.ok) return written;
    const changed = written.value.map(({ name }) => name).sort();
    return done({
      added: changed.filter((name) => joining.has(userKey(name))),
      removed: changed.filter((name) => !joining.has(userKey(name))),
    });
  });
}
