// Deletes rows whose time is up: audit events, finished changes and mailed links.
import { setImmediate } from 'node:timers/promises';
import { DAY } from './clock.js';
import type { Hallpass } from './hallpass.js';

/** SQLite works on the event loop, so a backlog goes in small steps. */
const STEP = 500;

export async function pruneOldRows(
  { database, settings, clock }: Pick<Hallpass, 'database' | 'settings' | 'clock'>,
  stopping: AbortSignal,
): Promise<void> {
  const now = clock.now();
  await database.query((client) =>
    client.change.deleteMany({ where: { done: true, at: { lt: new Date(now - DAY) } } }),
  );
  await database.query((client) =>
    client.mailToken.deleteMany({ where: { expiresAt: { lt: new Date(now) } } }),
  );

  const where = { at: { lt: new Date(now - settings.audit.retention) } };
  while (!stopping.aborted) {
    const rows = await database.query((client) =>
      client.auditEvent.findMany({ where, select: { id: true }, take: STEP }),
    );
    if (rows.length === 0) return;
    await database.query((client) =>
      client.auditEvent.deleteMany({ where: { id: { in: rows.map(({ id }) => id) } } }),
    );
    await setImmediate();
  }
}
