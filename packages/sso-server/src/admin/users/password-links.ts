// Invitations and reset links. Whoever holds one can set the password, so they are guarded as setting a password is.
import { z } from 'zod';
import { DATABASE_REALM } from '../../directory/accounts/account.js';
import { whyShutOut } from '../../directory/accounts/standing.js';
import { commitChange, type OpenChange } from '../../directory/changes/commit.js';
import { done, type Outcome, type Refusal, refuse } from '../../directory/changes/outcome.js';
import { pacedBatches } from '../../directory/records/batches.js';
import { mailOf, serviceName } from '../../directory/records/names.js';
import { validate } from '../../directory/records/validate.js';
import { newLink } from '../../portal/account/mail-links.js';
import { entranceOf } from '../../portal/account/way-back.js';
import { DAY } from '../../system/clock.js';
import { type AdminContext, type Administrator, lacking } from '../administrator.js';
import { isImpossible, notFound } from '../records.js';
import { deliver, type IssuedLinks, type LinkKind, type StoredLink } from './deliver-links.js';
import { findMany, forbiddenChanges, missingUsers, refuseEach, rereadMany, usernames } from './many-users.js';
import type { UserView } from './user-queries.js';

export const linkRequest = z.strictObject({
  service: serviceName.optional().describe('The app to lead to afterwards.'),
  link: z
    .boolean()
    .optional()
    .describe('Give the link, to pass on. Otherwise it is mailed, if there is a mail server and an address.'),
});

export const invitationRequest = linkRequest.extend({
  usernames: usernames.min(1, 'name at least one user'),
});

type LinkOrder = z.output<typeof invitationRequest> & { kind: LinkKind };

const LIFETIMES: Record<LinkKind, number> = { invite: 7 * DAY, 'reset-link': DAY };

export async function inviteUsers(
  context: AdminContext,
  admin: Administrator,
  input: unknown,
): Promise<Outcome<IssuedLinks>> {
  const parsed = lacking(admin, 'sso:users:edit') ?? validate(invitationRequest, input);
  return parsed.ok ? issueLinks(context, admin, { ...parsed.value, kind: 'invite' }) : parsed;
}

/** The password and the sessions stay until the link is used. */
export async function issueResetLink(
  context: AdminContext,
  admin: Administrator,
  name: string,
  input: unknown,
): Promise<Outcome<IssuedLinks>> {
  const parsed = lacking(admin, 'sso:users:edit') ?? validate(linkRequest, input);
  if (!parsed.ok) return parsed;
  if (isImpossible(name)) return notFound('user', name);
  return issueLinks(context, admin, { ...parsed.value, usernames: [name], kind: 'reset-link' });
}

async function issueLinks(
  context: AdminContext,
  admin: Administrator,
  order: LinkOrder,
): Promise<Outcome<IssuedLinks>> {
  const { usernames: names, kind } = order;
  const found = unfitService(context, order) ?? (await findMany(context, admin, names));
  if (!found.ok) return found;

  const stored = await commitChange(context, admin, async (change): Promise<Outcome<StoredLink[]>> => {
    const present = await rereadMany(change.client, names, found.value);
    if (!present.ok) return present;
    const users = [...present.value.values()];
    const asNewPasswords = users.map(({ username }): [string, { password: string }] => [
      username,
      { password: '' },
    ]);
    return (
      missingUsers(names, present.value) ??
      (await forbiddenChanges(change.client, admin, present.value, asNewPasswords)) ??
      refuseEach(users.map((user) => [user.username, unfitUser(user, kind)])) ??
      done(await storeLinks(context, admin, change, users, order))
    );
  });
  return stored.ok ? done(await deliver(context, admin, kind, stored.value)) : stored;
}

function unfitService({ registry }: AdminContext, { service: name }: LinkOrder): Refusal | undefined {
  if (name === undefined) return undefined;
  const service = registry.byName(name);
  if (service === undefined || service.disabled)
    return refuse('invalid', `there is no enabled service "${name}"`, ['service']);
  if (entranceOf('', service) !== undefined) return undefined;
  return refuse('invalid', `the service "${name}" has no URL to lead to; give it one`, ['service']);
}

function unfitUser(user: UserView, kind: LinkKind): Refusal | undefined {
  if (user.realm !== DATABASE_REALM)
    return refuse('invalid', `this user's password is kept by the realm "${user.realm}"; change it there`);
  if (whyShutOut(user)) return refuse('invalid', 'this user is disabled or locked; let them back in first');
  if (kind === 'invite' && user.hasPassword && !user.temporaryPassword)
    return refuse('invalid', 'this user has a password already; send a reset link instead');
  return undefined;
}

/** A user's earlier link ends, so that one which went to the wrong person can be taken back. */
async function storeLinks(
  { settings }: AdminContext,
  admin: Administrator,
  { client, now, audit }: OpenChange,
  users: UserView[],
  { kind, service, link: isPassedOn }: LinkOrder,
): Promise<StoredLink[]> {
  const keys = users.map(({ key }) => key);
  const rows = await client.user.findMany({
    where: { key: { in: keys } },
    select: { key: true, stamp: true },
  });
  const stamps = new Map(rows.map(({ key, stamp }) => [key, stamp]));
  const links = users.map((user): StoredLink => {
    const { key, attributes } = user;
    const isMailed = !isPassedOn && settings.mail.url !== undefined && mailOf(attributes) !== null;
    const { row, url } = newLink(settings, {
      purpose: 'issued',
      user: { key, stamp: stamps.get(key) ?? '' },
      address: isMailed ? (attributes.mail?.[0]?.trim() ?? '') : '',
      expiresAt: new Date(now.getTime() + LIFETIMES[kind]),
      wayBack: service === undefined ? undefined : { service },
    });
    audit({ type: `user.${kind}`, user: key, service, detail: isMailed ? 'by mail' : 'to be passed on' });
    return { user, url, row: { ...row, issuerRights: isMailed ? null : JSON.stringify(admin.rights) } };
  });
  await client.mailToken.deleteMany({ where: { userKey: { in: keys }, purpose: 'issued' } });
  for await (const batch of pacedBatches(links, 50))
    await client.mailToken.createMany({ data: batch.map(({ row }) => row) });
  return links;
}
