// What the watch last found in each outside realm, and the operator's answers when it holds back.
import { z } from 'zod';
import { commitChange } from '../directory/changes/commit.js';
import { done, type Outcome, refuse } from '../directory/changes/outcome.js';
import { recordNews } from '../directory/realms/record-news.js';
import { heldUsers } from '../sessions/watch/watch.js';
import { outsideSettings } from '../system/settings/realm-settings.js';
import { type AdminContext, type Administrator, hasAllRights, lacking } from './administrator.js';
import { notFound } from './records.js';

export const realmView = z.object({
  name: z.string(),
  type: z.string(),
  administers: z.boolean(),
  watchEvery: z.int().nullable().describe('In milliseconds. Null if the realm is not watched.'),
  state: z.enum(['off', 'waiting', 'ok', 'failed', 'held']).describe('`waiting` until the first round ends.'),
  lastRoundAt: z.iso.datetime().nullable(),
  users: z.int().describe('How many users the last round read.'),
  changed: z.int(),
  problem: z.string().nullable(),
  held: z.array(z.string()).describe('The users who vanished, and whose sessions await a confirmation.'),
});

export type RealmView = z.output<typeof realmView>;

export async function listRealms(
  context: AdminContext,
  admin: Administrator,
): Promise<Outcome<{ items: RealmView[] }>> {
  return lacking(admin, 'sso:users:view') ?? done({ items: await readRealms(context) });
}

export async function readRealms({
  database,
  settings,
}: Pick<AdminContext, 'database' | 'settings'>): Promise<RealmView[]> {
  const rounds = await database.query((client) => client.realmRound.findMany());
  return outsideSettings(settings.realms).map(({ name, type, watchEvery, administers }): RealmView => {
    const round = watchEvery ? rounds.find(({ realm }) => realm === name) : undefined;
    const { finishedAt = null, users = 0, changed = 0, problem = null } = round ?? {};
    const held = heldUsers(round);
    let state: RealmView['state'] = watchEvery ? 'waiting' : 'off';
    if (finishedAt) state = problem === null ? 'ok' : 'failed';
    if (held.length > 0) state = 'held';
    const lastRoundAt = finishedAt?.toISOString() ?? null;
    return { name, type, administers, watchEvery, state, lastRoundAt, users, changed, problem, held };
  });
}

/** A realm whose watch is holding back. */
export async function getHeldRealm(
  context: AdminContext,
  admin: Administrator,
  name: string,
): Promise<Outcome<RealmView>> {
  const found = await findRealm(context, admin, name);
  if (!found.ok || found.value.state === 'held') return found;
  return refuse('conflict', `Nothing is held back in the realm "${name}", so there is nothing to confirm.`);
}

/** Reads the held users once more, so that it spares whoever is back. */
export async function confirmVanished(
  context: AdminContext,
  admin: Administrator,
  name: string,
): Promise<Outcome<{ changed: number }>> {
  const found = await getHeldRealm(context, admin, name);
  if (!found.ok) return found;
  const changed = await recordNews(context, await context.accounts.readAgain(name, found.value.held));
  return commitChange(context, admin, async (change) => {
    await change.client.realmRound.updateMany({ where: { realm: name }, data: { held: null } });
    change.audit({ type: 'user.confirm-vanished', detail: `realm: ${name}; users: ${changed}` });
    return done({ changed });
  });
}

/** For a directory that was loaded afresh: whoever has a name there is taken to be the person who had it. */
export async function forgetEntryIds(
  context: AdminContext,
  admin: Administrator,
  name: string,
): Promise<Outcome<{ changed: number }>> {
  const found = await findRealm(context, admin, name);
  if (!found.ok) return found;
  return commitChange(context, admin, async (change) => {
    const where = { realm: name, entryId: { not: null } };
    const { count } = await change.client.user.updateMany({ where, data: { entryId: null } });
    change.audit({ type: 'user.forget-entry-ids', detail: `realm: ${name}; users: ${count}` });
    return done({ changed: count });
  });
}

async function findRealm(
  context: AdminContext,
  admin: Administrator,
  name: string,
): Promise<Outcome<RealmView>> {
  const refusal = lacking(admin, 'sso:users:edit');
  if (refusal) return refusal;
  const realm = (await readRealms(context)).find((each) => each.name === name);
  if (!realm) return notFound('outside realm', name);
  // These operations reach every user of a realm, whatever their rank.
  return hasAllRights(admin) ? done(realm) : refuse('forbidden', 'This needs the permission sso:*.');
}
