// Holds an uploaded file to the rules that creating and editing its users one by one would meet.
import { userKey } from '../../directory/accounts/account.js';
import { done, type Outcome, type Refusal, refuse } from '../../directory/changes/outcome.js';
import { batches } from '../../directory/records/batches.js';
import type { UserDraft } from '../../directory/records/draft-users.js';
import type { UserEntry } from '../../directory/records/fields.js';
import type { Client } from '../../stores/database/database.js';
import { type AdminContext, type Administrator, hasAllRights } from '../administrator.js';
import {
  ASKED_AT_ONCE,
  findMany,
  forbiddenChanges,
  type NamedRefusal,
  refuseEach,
  rereadMany,
} from '../users/many-users.js';
import type { ImportedUser } from './batch.js';
import { someOf } from './refuse-import.js';
import type { ImportGuard } from './run-import.js';

/** Makes the checks that ask outside realms, and gives those that are made under the write lock. */
export async function guardUpload(
  context: AdminContext,
  admin: Administrator,
  users: ImportedUser[],
): Promise<Outcome<ImportGuard>> {
  const found = await findMany(context, admin, namesOf(users));
  if (!found.ok) return found;
  const newcomers = users.filter(({ username }) => !found.value.has(userKey(username)));
  const refusal =
    forbiddenIds(admin, newcomers) ??
    (await forbiddenNewRoles(context, admin, users)) ??
    (await takenNames(context, newcomers));
  if (refusal) return refusal;

  return done(async (client: Client, drafts: UserDraft[]): Promise<Refusal | undefined> => {
    const present = await rereadMany(client, namesOf(drafts), found.value);
    const changes = drafts.map(({ username, credential, ...fields }): [string, UserEntry] => [
      username,
      { ...fields, passwordHash: credential?.hash },
    ]);
    return present.ok ? forbiddenChanges(client, admin, present.value, changes) : present;
  });
}

function namesOf(users: { username: string }[]): string[] {
  return users.map(({ username }) => username);
}

/** Apps know a person by the id, so a new user with a former one's id would get their accounts. */
function forbiddenIds(admin: Administrator, newcomers: ImportedUser[]): Refusal | undefined {
  if (hasAllRights(admin) || newcomers.every(({ id }) => id === undefined)) return undefined;
  return refuse('forbidden', "Only a full administrator may upload a file that gives new users' ids.");
}

async function forbiddenNewRoles(
  { database }: AdminContext,
  admin: Administrator,
  users: ImportedUser[],
): Promise<Refusal | undefined> {
  if (admin.rights.includes('sso:roles:edit')) return undefined;
  const stored = await database.query((client) => client.role.findMany({ select: { name: true } }));
  const known = new Set(stored.map(({ name }) => name.normalize()));
  const unknown = [...new Set(users.flatMap(({ roles = [] }) => roles))].filter(
    (role) => !known.has(role.normalize()),
  );
  if (unknown.length === 0) return undefined;
  return refuse('forbidden', `Creating these roles needs the permission sso:roles:edit: ${someOf(unknown)}.`);
}

/** A row in the database would shadow the person whom a realm knows by this name. */
async function takenNames(
  { accounts }: AdminContext,
  newcomers: ImportedUser[],
): Promise<Refusal | undefined> {
  const taken = refuse(
    'invalid',
    'someone signs in under this name already; leave the row out, or choose another',
  );
  const judge = async ({ username }: ImportedUser): Promise<NamedRefusal> => [
    username,
    (await accounts.isTaken(username)) ? taken : undefined,
  ];
  const refusals: NamedRefusal[] = [];
  for (const group of batches(newcomers, ASKED_AT_ONCE))
    refusals.push(...(await Promise.all(group.map(judge))));
  return refuseEach(refusals);
}
