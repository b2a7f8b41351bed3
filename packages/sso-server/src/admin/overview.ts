// The figures of the console's overview. Each process reads an audit event once, and keeps the counts.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { done, type Outcome } from '../directory/changes/outcome.js';
import type { Database } from '../stores/database/database.js';
import type { Prisma } from '../stores/database/generated/sqlite/client.js';
import { HOUR, MINUTE, SECOND } from '../system/clock.js';
import { offsetAt, startOfDay } from '../system/time-zone.js';
import { type AdminContext, type Administrator, lacking } from './administrator.js';

const PERIODS = {
  day: { steps: 24, startOfStep: startOfHour },
  fortnight: { steps: 14, startOfStep: startOfDay },
};
type Period = keyof typeof PERIODS;

export interface Activity {
  /** One for each hour or day in the organisation's time zone, oldest first. The last is still running. */
  steps: { start: string; logins: number; failures: number }[];
  /** By tickets validated, most first. */
  busiest: { service: string; visits: number }[];
  /** Below 1 while the first reading of a long log is under way. */
  progress: number;
}

interface Counts {
  logins: number;
  failures: number;
  visits: Map<string, number>;
}

/** By the start of the hour or day. */
type Series = Record<Period, Map<number, Counts>>;

interface Present {
  at: number;
  zone: string;
}

export interface Tally {
  series: Series;
  /** The events with ids after `first`, up to `last`, are counted. */
  first?: number;
  last: number;
  /** By the clock. If that goes back, events that seemed outdated may count again. */
  readAt: number;
  /** The reading under way. The next one waits for it, so that no event is counted twice. */
  turn: Promise<unknown>;
}

/** Events are counted this many at a time, because SQLite works on the event loop, which also serves logins. */
const WINDOW = 2000;
/** After this long the page shows what has been counted so far, and its next view goes on from there. */
const PATIENCE = SECOND;
/** On PostgreSQL ids do not commit in order, so events newer than this are counted afresh at each view. */
const UNSETTLED = 10 * SECOND;
const MOST_UNSETTLED = 10_000;
const BUSIEST = 8;

type CountRow = { hour: string; quarter: number | bigint; type: string; app: string | null; events: bigint };

/** In some zones an hour begins at a quarter or a half of an hour in UTC. */
const counting = (hour: string, minute: string, from: string, to: string): string =>
  `SELECT ${hour} AS "hour", CAST(${minute} AS INTEGER) / 15 AS "quarter", "type", CASE WHEN "type" = 'validation' THEN "service" END AS "app", SUM("count") AS "events"
   FROM "AuditEvent" WHERE "id" > ${from} AND "id" <= ${to} AND "type" IN ('login', 'login-failed', 'validation')
   GROUP BY 1, 2, 3, 4`;
const STATEMENTS = {
  sqlite: counting('substr("at", 1, 13)', 'substr("at", 15, 2)', '?', '?'),
  postgresql: counting(`to_char("at", 'YYYY-MM-DD"T"HH24')`, 'extract(minute from "at")', '$1', '$2'),
};

export function newTally(): Tally {
  return { series: noSeries(), last: 0, readAt: 0, turn: Promise.resolve() };
}

/** With the `tally` of an earlier call, only the events since then are read. */
export async function getActivity(
  { database, clock, settings }: AdminContext,
  admin: Administrator,
  period: Period,
  tally: Tally = newTally(),
): Promise<Outcome<Activity>> {
  const refusal = lacking(admin, 'sso:audit:view');
  if (refusal) return refusal;
  const zone = settings.organisation.timeZone;
  const read = (): Promise<Activity> => readActivity(database, tally, period, { at: clock.now(), zone });
  const activity = tally.turn.then(read, read);
  tally.turn = activity;
  return done(await activity);
}

async function readActivity(
  database: Database,
  tally: Tally,
  period: Period,
  now: Present,
): Promise<Activity> {
  const deadline = performance.now() + PATIENCE;
  if (now.at < tally.readAt) Object.assign(tally, { series: noSeries(), first: undefined, last: 0 });
  tally.readAt = now.at;
  const outdated = await lastOutdatedId(database, startOf('fortnight', now));
  const newest = await idOf(database, { orderBy: { id: 'desc' } });
  const settled = Math.max(await lastIdBefore(database, now.at - UNSETTLED), newest - MOST_UNSETTLED);
  tally.first ??= outdated;
  tally.last = Math.max(tally.last, outdated);
  while (tally.last < settled && performance.now() < deadline) {
    tally.last = await countWindow(database, tally.series, tally.last, settled, now);
  }
  for (const [name, steps] of Object.entries(tally.series)) {
    for (const start of steps.keys()) if (start < startOf(name as Period, now)) steps.delete(start);
  }
  if (tally.last < settled) {
    return summarise([tally.series], period, now, (tally.last - tally.first) / (settled - tally.first));
  }

  const recent = noSeries();
  for (let last = tally.last; last < newest; ) last = await countWindow(database, recent, last, newest, now);
  return summarise([tally.series, recent], period, now, 1);
}

/** 0 if there is no such event. Prisma's `aggregate` would scan the table for the highest id. */
async function idOf(
  database: Database,
  search: Pick<Prisma.AuditEventFindFirstArgs, 'where' | 'orderBy'>,
): Promise<number> {
  const event = await database.query((client) =>
    client.auditEvent.findFirst({ ...search, select: { id: true } }),
  );
  return Number(event?.id ?? 0);
}

function lastIdBefore(database: Database, time: number): Promise<number> {
  return idOf(database, { where: { at: { lt: new Date(time) } }, orderBy: { at: 'desc' } });
}

/** An event from a time when the clock was behind looks outdated, but those before it need not be. */
async function lastOutdatedId(database: Database, start: number): Promise<number> {
  const last = await lastIdBefore(database, start);
  const firstCurrent = await idOf(database, {
    where: { at: { gte: new Date(start) } },
    orderBy: { at: 'asc' },
  });
  return firstCurrent === 0 ? last : Math.min(last, firstCurrent - 1);
}

/** Adds the next events after the id `from`, and gives the id that it has reached. */
async function countWindow(
  database: Database,
  series: Series,
  from: number,
  limit: number,
  now: Present,
): Promise<number> {
  await nextTurn();
  // Pruning leaves a long run of unused ids.
  const next = await idOf(database, { where: { id: { gt: from } }, orderBy: { id: 'asc' } });
  const to = Math.min((next || limit) + WINDOW, limit);
  const rows = await database.query((client) =>
    client.$queryRawUnsafe<CountRow[]>(STATEMENTS[database.provider], from, to),
  );
  const first = { day: startOf('day', now), fortnight: startOf('fortnight', now) };
  for (const { hour, quarter, type, app, events } of rows) {
    const at = Date.parse(`${hour}:00:00Z`) + Number(quarter) * 15 * MINUTE;
    for (const period of ['day', 'fortnight'] as const) {
      if (at < first[period]) continue;
      const start = PERIODS[period].startOfStep(now.zone, at);
      const counts = series[period].get(start) ?? { logins: 0, failures: 0, visits: new Map() };
      series[period].set(start, counts);
      if (type === 'login') counts.logins += Number(events);
      if (type === 'login-failed') counts.failures += Number(events);
      if (app !== null) add(counts.visits, app, Number(events));
    }
  }
  return to;
}

function summarise(parts: Series[], period: Period, now: Present, progress: number): Activity {
  const visits = new Map<string, number>();
  const steps = Array.from({ length: PERIODS[period].steps }, (_, index) => {
    const start = startOf(period, now, index);
    const total = { start: new Date(start).toISOString(), logins: 0, failures: 0 };
    for (const counts of parts.flatMap((series) => series[period].get(start) ?? [])) {
      total.logins += counts.logins;
      total.failures += counts.failures;
      for (const [service, count] of counts.visits) add(visits, service, count);
    }
    return total;
  });
  const ranked = [...visits].sort(([, one], [, other]) => other - one).slice(0, BUSIEST);
  return { steps, busiest: ranked.map(([service, count]) => ({ service, visits: count })), progress };
}

/** When the period began, or its step with this index. */
function startOf(period: Period, now: Present, index: number = 0): number {
  const { steps, startOfStep } = PERIODS[period];
  return startOfStep(now.zone, now.at, index - (steps - 1));
}

function startOfHour(zone: string, at: number, hoursLater: number = 0): number {
  const then = at + hoursLater * HOUR;
  return then - ((then + offsetAt(zone, then)) % HOUR);
}

function noSeries(): Series {
  return { day: new Map(), fortnight: new Map() };
}

function add(visits: Map<string, number>, service: string, count: number): void {
  visits.set(service, (visits.get(service) ?? 0) + count);
}
