// Creates, changes and deletes one user.
import { DATABASE_REALM } from '../../directory/accounts/account.js';
import { commitChange, type OpenChange } from '../../directory/changes/commit.js';
import { done, type Outcome, type Refusal, refuse } from '../../directory/changes/outcome.js';
import { draftUsers, type UserDraft } from '../../directory/records/draft-users.js';
import { type UserEntry, userFields } from '../../directory/records/fields.js';
import { username } from '../../directory/records/names.js';
import { validate } from '../../directory/records/validate.js';
import { removeUser, writeUsers } from '../../directory/records/write-users.js';
import { clearThrottling } from '../../methods/password/throttle-counters.js';
import { type AdminContext, type Administrator, hasAllRights, lacking } from '../administrator.js';
import { alreadyExists, changedSince, version, versioned, withoutName } from '../records.js';
import { adoptRealmUser } from './adopt-realm-user.js';
import { forbiddenChange, outrankedInRealm } from './user-guards.js';
import { findUser, outsideRealms, readUser, type UserView } from './user-queries.js';

export const newUser = userFields.extend({ username });
export const userUpdate = userFields.extend({ version });

export async function createUser(
  context: AdminContext,
  admin: Administrator,
  input: unknown,
): Promise<Outcome<UserView>> {
  const parsed = lacking(admin, 'sso:users:edit') ?? validate(newUser, input);
  if (!parsed.ok) return parsed;
  const { username: name, ...fields } = parsed.value;
  const taken = alreadyExists('user', name, 'username');
  // A row in the database would shadow the person whom an outside realm knows by this name.
  if ((fields.realm ?? DATABASE_REALM) === DATABASE_REALM && (await context.accounts.isTaken(name)))
    return taken;
  const drafts = unknownRealm(context, fields) ?? (await draftUser(context, admin, name, fields));
  if (!drafts.ok) return drafts;

  return commitChange(context, admin, async (change) => {
    if ((await readUser(change.client, name)).ok) return taken;
    return (
      (await forbiddenChange(change.client, admin, undefined, fields)) ??
      writeUser(change, name, drafts.value)
    );
  });
}

export async function updateUser(
  context: AdminContext,
  admin: Administrator,
  name: string,
  input: unknown,
): Promise<Outcome<UserView>> {
  const parsed = lacking(admin, 'sso:users:edit') ?? validate(userUpdate, input);
  if (!parsed.ok) return parsed;
  const { version: seen, ...fields } = parsed.value;
  const known = fields.disabled || fields.locked ? await adoptRealmUser(context, admin, name) : done(name);
  return known.ok ? reviseUser(context, admin, known.value, fields, seen) : known;
}

/** Also forgets the user's failed sign-ins, whether or not they are locked. */
export async function unlockUser(
  context: AdminContext,
  admin: Administrator,
  name: string,
): Promise<Outcome<UserView>> {
  const known = lacking(admin, 'sso:users:edit') ?? (await adoptRealmUser(context, admin, name));
  const found = known.ok ? await findForChange(context, admin, known.value) : known;
  if (!found.ok) return found;
  const { key } = found.value;

  return commitChange(context, admin, async (change) => {
    const refusal = await objection(change, admin, found.value, { locked: false }, undefined);
    if (refusal) return refusal;
    await clearThrottling(change.client, key);
    change.audit({ type: 'user.unlock', user: key });
    return writeUser(change, key, [{ username: key, locked: false }]);
  });
}

/** Removes the TOTP secret, the passkeys and the recovery codes, which ends the user's sessions. */
export async function resetSecondFactor(
  context: AdminContext,
  admin: Administrator,
  name: string,
): Promise<Outcome<UserView>> {
  return lacking(admin, 'sso:users:edit') ?? reviseUser(context, admin, name, { totp: null, passkeys: null });
}

export async function deleteUser(
  context: AdminContext,
  admin: Administrator,
  name: string,
  input: unknown = {},
): Promise<Outcome<undefined>> {
  const parsed = lacking(admin, 'sso:users:edit') ?? validate(versioned, input);
  if (!parsed.ok) return parsed;
  const found = await findForChange(context, admin, name);
  if (!found.ok) return found;

  return commitChange(context, admin, async (change) => {
    const refusal = await objection(change, admin, found.value, {}, parsed.value.version);
    if (refusal) return refusal;
    await removeUser(change, found.value.key);
    return done(undefined);
  });
}

/** The caller checks the right to edit users. */
export async function reviseUser(
  context: AdminContext,
  admin: Administrator,
  name: string,
  fields: UserEntry,
  seen?: number,
): Promise<Outcome<UserView>> {
  const found = await findForChange(context, admin, name);
  if (!found.ok) return found;
  const user = found.value;
  const drafts =
    (await context.database.query((client) => forbiddenChange(client, admin, user, fields))) ??
    (fields.realm === user.realm ? undefined : unknownRealm(context, fields)) ??
    (await draftUser(context, admin, user.username, fields));
  if (!drafts.ok) return drafts;

  return commitChange(
    context,
    admin,
    async (change) =>
      (await objection(change, admin, user, fields, seen)) ?? writeUser(change, name, drafts.value),
  );
}

async function findForChange(
  context: AdminContext,
  admin: Administrator,
  name: string,
): Promise<Outcome<UserView>> {
  const found = await findUser(context, name);
  return (found.ok && (await outrankedInRealm(context, admin, found.value))) || found;
}

/** Repeats the checks under the write lock, since the user may have changed after `found` was read. */
async function objection(
  { client }: OpenChange,
  admin: Administrator,
  found: UserView,
  fields: UserEntry,
  seen: number | undefined,
): Promise<Refusal | undefined> {
  const user = await readUser(client, found.key);
  if (!user.ok) return user;
  // The user's rights were looked up in the realm that they had then, so a move to another is always a conflict.
  const expected = user.value.realm === found.realm ? seen : found.version;
  return (await forbiddenChange(client, admin, user.value, fields)) ?? changedSince(expected, user.value);
}

function unknownRealm({ settings }: AdminContext, { realm }: UserEntry): Refusal | undefined {
  const known = [DATABASE_REALM, ...outsideRealms(settings)];
  if (realm === undefined || known.includes(realm)) return undefined;
  return refuse('invalid', `there is no realm "${realm}"; the realms are ${known.join(', ')}`, ['realm']);
}

async function draftUser(
  context: AdminContext,
  admin: Administrator,
  name: string,
  fields: UserEntry,
): Promise<Outcome<UserDraft[]>> {
  // Comparing with the present password would let a help desk guess it, with no throttle and no trace.
  const drafts = await draftUsers(context, new Map([[name, fields]]), { compare: hasAllRights(admin) });
  return drafts.ok ? drafts : withoutName(drafts);
}

async function writeUser(change: OpenChange, name: string, drafts: UserDraft[]): Promise<Outcome<UserView>> {
  const written = await writeUsers(change, drafts);
  return written.ok ? readUser(change.client, name) : withoutName(written);
}
