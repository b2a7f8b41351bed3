// What someone with less than every right may not do to a user. Whoever can change an account can become it.
import { isDeepStrictEqual } from 'node:util';
import { DATABASE_REALM } from '../../directory/accounts/account.js';
import { whyShutOut } from '../../directory/accounts/standing.js';
import { difference } from '../../directory/changes/effect.js';
import { type Refusal, refuse } from '../../directory/changes/outcome.js';
import type { UserEntry } from '../../directory/records/fields.js';
import { toAttributes } from '../../directory/records/names.js';
import type { Client } from '../../stores/database/database.js';
import { outsideSettings } from '../../system/settings/realm-settings.js';
import {
  type AdminContext,
  type Administrator,
  hasAllRights,
  lacking,
  outranking,
} from '../administrator.js';
import { type RealmUserView, viewOfRealmUser } from './realm-user.js';
import type { UserView } from './user-queries.js';

/** Lets the console leave out the forms that would be refused. */
export async function mayChangeUser(
  context: AdminContext,
  admin: Administrator,
  user: UserView,
): Promise<boolean> {
  const refusal =
    lacking(admin, 'sso:users:edit') ??
    (await outrankedInRealm(context, admin, user)) ??
    (await context.database.query((client) => forbiddenChange(client, admin, user, {})));
  return refusal === undefined;
}

/** Asks the user's outside realm, so call it before taking the write lock. */
export async function outrankedInRealm(
  context: AdminContext,
  admin: Administrator,
  user: UserView,
): Promise<Refusal | undefined> {
  if (user.realm === DATABASE_REALM || hasAllRights(admin)) return undefined;
  if (whyShutOut(user)) {
    // The account of someone who is shut out here holds nothing from their realm.
    const owner = await context.accounts.findOwner(user.key);
    if (owner?.kind === 'outside') return outrankedByRealmUser(context, admin, viewOfRealmUser(owner));
  } else {
    const account = await context.accounts.find(user.key);
    if (account) return outranking(admin, account.adminPermissions, 'This user has');
  }
  return refuse(
    'forbidden',
    `This user's rights in the realm "${user.realm}" cannot be seen now, so only a full administrator may change them.`,
  );
}

/** By the rights that the realm gives. */
export async function outrankedByRealmUser(
  { database, settings }: AdminContext,
  admin: Administrator,
  { realm, roles, permissions }: RealmUserView,
): Promise<Refusal | undefined> {
  if (outsideSettings(settings.realms).some(({ name, administers }) => name === realm && !administers))
    return undefined;
  const granted = await database.query((client) => permissionsOf(client, [...roles]));
  return outranking(admin, [...permissions, ...granted], 'This user has');
}

/** `user` is undefined for one who is being created. */
export async function forbiddenChange(
  client: Client,
  admin: Administrator,
  user: UserView | undefined,
  fields: UserEntry,
): Promise<Refusal | undefined> {
  if (hasAllRights(admin)) return undefined;
  if (fields.realm !== undefined && fields.realm !== (user?.realm ?? DATABASE_REALM)) {
    return refuse('forbidden', "Only a full administrator may choose a user's realm.", ['realm']);
  }
  return (
    outranking(admin, await permissionsOf(client, user?.roles ?? []), 'This user has') ??
    outranking(admin, await permissionsOf(client, fields.roles ?? []), 'These roles give', ['roles']) ??
    (user && user.key === admin.account?.key ? selfPromotion(user, fields) : undefined)
  );
}

/** Nobody may change their own roles or attributes, by which services admit people, or lift their own sign-in checks. */
function selfPromotion(user: UserView, fields: UserEntry): Refusal | undefined {
  const { roles, attributes, requireSecondFactor, totp, password, passwordHash, locked } = fields;
  const { added, removed } = difference(user.roles, roles);
  const raising = {
    // Dropping a role counts too, since it may demand a second factor or keep its holders out of a service.
    roles: added.length + removed.length > 0,
    attributes:
      attributes !== undefined && !isDeepStrictEqual(toAttributes(attributes ?? {}), user.attributes),
    requireSecondFactor: user.requireSecondFactor && requireSecondFactor === false,
    totp: totp !== undefined,
    passkeys: fields.passkeys !== undefined,
    links: fields.links !== undefined,
    // Unlocking clears the throttle, so a stolen session could guess the password without limit.
    locked: locked === false,
    password: password !== undefined || passwordHash !== undefined,
  };
  const [field] = Object.entries(raising).find(([, raises]) => raises) ?? [];
  if (field === undefined) return undefined;
  return refuse(
    'forbidden',
    'You cannot change this for yourself here. Use your account page, or ask another administrator.',
    [field],
  );
}

async function permissionsOf(client: Client, roles: string[]): Promise<string[]> {
  const grants = await client.rolePermission.findMany({ where: { roleName: { in: roles } } });
  return grants.map((grant) => grant.permissionValue);
}
