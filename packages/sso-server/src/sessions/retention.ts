// Deletes rows whose time is up: audit events, finished changes, mailed links, upstream sign-ins and logout messages that were given up.
import { setImmediate } from 'node:timers/promises';
import { pruneChanges } from '../directory/changes/history.js';
import type { Hallpass } from '../hallpass.js';
import { keepLastSignIns } from '../stores/audit/last-sign-ins.js';
import type { Database } from '../stores/database/database.js';
import { FAILED_RETENTION } from '../stores/sessions/queue-rules.js';
import { DAY, MINUTE } from '../system/clock.js';
import { type RepeatingJob, repeat } from '../system/repeat.js';

const INTERVAL = MINUTE;
/**
 * Deleting cannot be undone, and a clock that has leapt ahead looks just like a server that was off for that long. So
 * rows are aged by a stored time, which moves at most this much in a pass. It still catches up after a real pause.
 */
const LONGEST_STRIDE = 5 * INTERVAL;
/** After running this long with the clock ahead, the server believes it: by then someone would have noticed. */
const LONGEST_DOUBT = 7 * DAY;
/** SQLite works on the event loop, so a backlog goes in small steps. */
const STEP = 500;

type RetentionContext = Pick<Hallpass, 'database' | 'stores' | 'settings' | 'clock'>;

export function startRetention(context: RetentionContext & Pick<Hallpass, 'logger'>): RepeatingJob {
  const { clock, logger } = context;
  let doubtingSince: number | undefined;
  return repeat('retention', INTERVAL, logger, async (stopping): Promise<void> => {
    const believes = doubtingSince !== undefined && performance.now() - doubtingSince >= LONGEST_DOUBT;
    const reached = await pruneOldRows(context, stopping, believes ? Infinity : LONGEST_STRIDE);
    const days = Math.floor((clock.now() - reached) / DAY);
    if (days <= 0) doubtingSince = undefined;
    else if (doubtingSince === undefined) {
      doubtingSince = performance.now();
      logger.warn(
        { days, lastKnownTime: new Date(reached).toISOString() },
        'the clock is days ahead of the last known time. Check it, unless the server was off for that long. ' +
          'Old audit events are kept longer meanwhile',
      );
    }
  });
}

/** One pass. Gives the time by which it aged the rows. */
export async function pruneOldRows(
  { database, stores, settings, clock }: RetentionContext,
  stopping: AbortSignal,
  stride: number = LONGEST_STRIDE,
): Promise<number> {
  const now = await advanceRetentionClock(database, clock.now(), stride);
  await pruneChanges(database, new Date(now - DAY));
  await database.query((client) =>
    client.mailToken.deleteMany({ where: { expiresAt: { lt: new Date(now) } } }),
  );
  await database.query((client) =>
    client.upstreamSignIn.deleteMany({ where: { expiresAt: { lt: new Date(now) } } }),
  );
  await pruneAuditLog(database, new Date(now - settings.audit.retention), new Date(now), stopping);
  await stores.logouts.forgetFailed(now - FAILED_RETENTION);
  return now;
}

async function advanceRetentionClock(database: Database, now: number, stride: number): Promise<number> {
  const where = { id: 1 };
  const stored = await database.query((client) => client.retentionClock.findUnique({ where }));
  const last = stored?.at.getTime() ?? now;
  const at = new Date(Math.max(last - stride, Math.min(now, last + stride)));
  await database.query((client) =>
    client.retentionClock.upsert({ where, create: { ...where, at }, update: { at } }),
  );
  return Math.min(at.getTime(), now);
}

async function pruneAuditLog(
  database: Database,
  cutoff: Date,
  now: Date,
  stopping: AbortSignal,
): Promise<void> {
  // An event that was stored after one that is kept only looks old: the clock was behind at the time.
  const oldestKept = await database.query((client) =>
    client.auditEvent.findFirst({
      where: { at: { gte: cutoff, lte: now } },
      orderBy: { at: 'asc' },
      select: { id: true },
    }),
  );
  const where = { at: { lt: cutoff }, ...(oldestKept && { id: { lt: oldestKept.id } }) };
  while (!stopping.aborted) {
    const rows = await database.query((client) =>
      client.auditEvent.findMany({ where, select: { id: true, type: true, user: true }, take: STEP }),
    );
    if (rows.length === 0) return;
    await keepLastSignIns(
      database,
      rows.flatMap(({ type, user }) => (type === 'login' && user) || []),
    );
    await database.query((client) =>
      client.auditEvent.deleteMany({ where: { id: { in: rows.map(({ id }) => id) } } }),
    );
    await setImmediate();
  }
}
