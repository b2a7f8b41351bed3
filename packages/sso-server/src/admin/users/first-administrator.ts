// Makes someone a full administrator, creating the role and the user if need be.
import { z } from 'zod';
import { DATABASE_REALM } from '../../directory/accounts/account.js';
import { type Actor, commitChange } from '../../directory/changes/commit.js';
import { type Outcome, refuse } from '../../directory/changes/outcome.js';
import { draftUsers } from '../../directory/records/draft-users.js';
import { roleName, username } from '../../directory/records/names.js';
import { RIGHTS, rightsOf } from '../../directory/records/rights.js';
import { validate } from '../../directory/records/validate.js';
import { writeRoles } from '../../directory/records/write-roles.js';
import { writeUsers } from '../../directory/records/write-users.js';
import type { AdminContext } from '../administrator.js';
import { withoutName } from '../records.js';
import { readRole } from '../roles.js';
import { readUser, type UserView } from './user-queries.js';

const request = z.strictObject({ username, role: roleName });

/** It checks no rights: only the operator's commands may call it. The password is asked for only if the user has none. */
export async function makeAdministrator(
  context: AdminContext,
  actor: Actor,
  input: z.input<typeof request>,
  askPassword: () => Promise<string>,
): Promise<Outcome<UserView>> {
  const parsed = validate(request, input);
  if (!parsed.ok) return parsed;
  const { username: name, role } = parsed.value;
  const found = await context.database.query((client) => readUser(client, name));
  if (!found.ok && (await context.accounts.isTaken(name))) {
    return refuse(
      'exists',
      `"${name}" belongs to an outside realm. Have them sign in once, then run this again.`,
    );
  }
  const needsPassword = !found.ok || (found.value.realm === DATABASE_REALM && !found.value.hasPassword);
  const fields = {
    password: needsPassword ? await askPassword() : undefined,
    disabled: false,
    locked: false,
  };
  const drafts = await draftUsers(context, new Map([[name, fields]]));
  if (!drafts.ok) return withoutName(drafts);

  return commitChange(context, actor, async (change) => {
    const stored = await readRole(change.client, role);
    if (!stored.ok) {
      await writeRoles(
        change,
        new Map([[role, { description: 'Administers Hallpass', permissions: ['sso:*'] }]]),
      );
    } else if (rightsOf(stored.value.permissions).length < RIGHTS.length) {
      const message = `The role "${role}" exists, and adding sso:* would make all who hold it administrators. Name another with --role.`;
      return refuse('exists', message);
    }
    const user = await readUser(change.client, name);
    const roles = [...(user.ok ? user.value.roles : []), role];
    const written = await writeUsers(
      change,
      drafts.value.map((draft) => ({ ...draft, roles })),
    );
    return written.ok ? readUser(change.client, name) : withoutName(written);
  });
}
