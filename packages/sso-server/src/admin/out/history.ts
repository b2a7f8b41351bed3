// What the audit log holds of one person's visits: their entries, and what became of them.
import type { ActivityType } from '../../stores/audit/events.js';
import type { Client } from '../../stores/database/database.js';
import type { AuditEvent } from '../../stores/database/generated/sqlite/client.js';
import { DAY } from '../../system/clock.js';
import type { AdminContext } from '../administrator.js';

export interface VisitHistory {
  /** Oldest first. */
  events: AuditEvent[];
  /** Nothing earlier was read. */
  since: number;
  /** The log is known to lack events since then, which may have been this person's. */
  hasGap: boolean;
}

const TYPES: ActivityType[] = [
  'validation',
  'token',
  'logout',
  'logout-delivered',
  'logout-abandoned',
  'logout-unsent',
];

/** For an account that a program uses all day, the period is cut short. */
const MOST_EVENTS = 10_000;

/** The period runs to the present from `days` before the person's latest event, so it still serves long after they left. */
export async function readHistory(
  { audit, clock, database, settings }: AdminContext,
  user: string,
  days: number,
): Promise<VisitHistory> {
  const isWritten = await audit.flush().then(
    () => true,
    () => false,
  );
  const where = { user, type: { in: TYPES } };
  const now = clock.now();
  const latest = await database.query((client) =>
    client.auditEvent.findFirst({ where, orderBy: { id: 'desc' } }),
  );
  const start = Math.min(latest?.at.getTime() ?? 0, now) - days * DAY;
  const found = await database.query((client) =>
    client.auditEvent.findMany({
      where: { ...where, at: { gte: new Date(Math.max(start, 0)) } },
      orderBy: { id: 'desc' },
      take: MOST_EVENTS,
    }),
  );
  const events = found.reverse();
  const oldest = events[0]?.at.getTime() ?? now;
  const keptSince = Math.min(now - settings.audit.retention, oldest);
  const since = events.length === MOST_EVENTS ? oldest : Math.max(start, keptSince, 0);
  return { events, since, hasGap: !isWritten || (await database.query(lastGap)) >= since };
}

/** Such an event names no user, which lets the index on users find it. */
async function lastGap(client: Client): Promise<number> {
  const gap = await client.auditEvent.findFirst({
    where: { user: null, type: 'dropped' },
    orderBy: { id: 'desc' },
  });
  return gap?.at.getTime() ?? -1;
}
