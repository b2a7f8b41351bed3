// "Are they out?": each app that a person was in, and whether it is known to have let them go.
import { z } from 'zod';
import { userKey } from '../../directory/accounts/account.js';
import { whyShutOut } from '../../directory/accounts/standing.js';
import { done, type Outcome } from '../../directory/changes/outcome.js';
import { printable } from '../../directory/records/names.js';
import { validate } from '../../directory/records/validate.js';
import type { Client } from '../../stores/database/database.js';
import { type AdminContext, type Administrator, lacking } from '../administrator.js';
import { notFound } from '../records.js';
import { type Fate, type FateReason, fatesOf, STATE_BY_REASON } from './fates.js';
import { readHistory } from './history.js';

const REASONS = Object.keys(STATE_BY_REASON) as FateReason[];
const DAYS = 'must be a whole number from 1 to 3650';
const time = z.iso.datetime();

export const outQuery = z.strictObject({
  user: printable.min(1),
  days: z.coerce
    .number(DAYS)
    .int(DAYS)
    .min(1, DAYS)
    .max(3650, DAYS)
    .default(30)
    .describe("How far to look back from the person's latest entry or logout."),
});

const appReport = z.object({
  service: z.string(),
  state: z
    .enum(['in', 'retrying', 'untold', 'unknown', 'confirmed'])
    .describe('That of its most worrying visit.'),
  reason: z.enum(REASONS),
  problem: z.string().nullable().describe('Why the last logout message failed.'),
  enteredAt: time.nullable().describe('The latest entry that has this reason.'),
  changedAt: time.nullable().describe('When it was confirmed, queued or given up, or the session ended.'),
  visits: z.int(),
  confirmedVisits: z.int(),
});

export const outReport = z.object({
  user: z.string(),
  verdict: z
    .enum(['in', 'retrying', 'unconfirmed', 'out', 'no-apps'])
    .describe('`out` only if no session is left and every app is confirmed.'),
  account: z.enum(['enabled', 'disabled', 'locked', 'deleted']),
  sessions: z.int().describe('How many are still live.'),
  lastLogout: z.object({ at: time, reason: z.string(), actor: z.string().nullable() }).nullable(),
  checkedAt: time,
  since: time.describe('An entry before this time is left out, unless its visit is live or ended later.'),
  hasAuditGap: z.boolean().describe('The audit log lacks events of this period, so an app may be missing.'),
  apps: z.array(appReport),
});

export type OutReport = z.output<typeof outReport>;
type AppReport = z.output<typeof appReport>;

/** It works for a deleted user too. A name that was never anyone's is refused, so that a typing error does not look like a result. */
export async function getOutReport(
  context: AdminContext,
  admin: Administrator,
  input: unknown,
): Promise<Outcome<OutReport>> {
  const query = lacking(admin, 'sso:sessions:view') ?? validate(outQuery, input);
  if (!query.ok) return query;
  const { clock, database, registry, stores } = context;
  const user = userKey(query.value.user);
  const account = await database.query((client) => accountState(client, user));
  const checkedAt = iso(clock.now());
  // A visit moves from its session to the queue to the log. Read in that order, one that moves meanwhile is still seen.
  const sessions = await stores.sessions.listByUser(user);
  const queued = await stores.logouts.listByUser(user);
  const { events, since, hasGap } = await readHistory(context, user, query.value.days);
  if (account === undefined && sessions.length + queued.length + events.length === 0) {
    return notFound('user', query.value.user);
  }

  const apps = appsOf(fatesOf({ live: sessions.flatMap(({ visits }) => visits), queued, events }, registry));
  const logout = events.findLast(({ type }) => type === 'logout');
  return done({
    user,
    verdict: sessions.length > 0 ? 'in' : verdictOf(apps, hasGap),
    account: account ?? 'deleted',
    sessions: sessions.length,
    lastLogout: logout
      ? { at: logout.at.toISOString(), reason: logout.detail?.split(' ')[0] ?? '', actor: logout.actor }
      : null,
    checkedAt,
    since: iso(since),
    hasAuditGap: hasGap,
    apps,
  });
}

async function accountState(client: Client, key: string): Promise<OutReport['account'] | undefined> {
  const row = await client.user.findUnique({ where: { key }, select: { disabled: true, locked: true } });
  if (row) return whyShutOut(row) ?? 'enabled';
  return (await client.deletedName.findUnique({ where: { key } })) ? 'deleted' : undefined;
}

function appsOf(fates: Fate[]): AppReport[] {
  const worstFirst = fates.toSorted(
    (one, other) =>
      REASONS.indexOf(one.reason) - REASONS.indexOf(other.reason) ||
      (other.enteredAt ?? 0) - (one.enteredAt ?? 0),
  );
  const apps = new Map<string, AppReport>();
  for (const { service, reason, problem = null, enteredAt, at } of worstFirst) {
    const state = STATE_BY_REASON[reason];
    const app = apps.get(service) ?? {
      service,
      state,
      reason,
      problem,
      enteredAt: enteredAt === undefined ? null : iso(enteredAt),
      changedAt: at === undefined ? null : iso(at),
      visits: 0,
      confirmedVisits: 0,
    };
    apps.set(service, app);
    app.visits++;
    if (state === 'confirmed') app.confirmedVisits++;
  }
  return [...apps.values()];
}

function verdictOf(apps: AppReport[], hasGap: boolean): OutReport['verdict'] {
  if (apps.some(({ state }) => state === 'retrying')) return 'retrying';
  if (hasGap || apps.some(({ state }) => state !== 'confirmed')) return 'unconfirmed';
  return apps.length > 0 ? 'out' : 'no-apps';
}

function iso(at: number): string {
  return new Date(at).toISOString();
}
