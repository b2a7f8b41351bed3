// /healthz says that the process answers; /readyz that it can sign people in and out.
import { setTimeout as sleep } from 'node:timers/promises';
import type Router from '@koa/router';
import type { Database } from '../stores/database/database.js';
import { SECOND } from '../system/clock.js';
import { messageOf } from '../system/errors.js';
import type { Site } from './site.js';

type Checked = Pick<Site, 'changes' | 'database' | 'stores' | 'delivery' | 'expiry' | 'logger'>;

export function healthRoutes(router: Router, site: Checked): void {
  const checkWrites = sparingWriteCheck(site.database);
  const faults = new Map<string, string>();

  /** Anyone may ask, so the cause goes only to the log, and once. */
  async function stateOf(part: string, check: () => Promise<unknown>): Promise<'ok' | 'down'> {
    try {
      await check();
      faults.delete(part);
      return 'ok';
    } catch (error) {
      const problem = messageOf(error);
      if (faults.get(part) !== problem) site.logger.error({ part, problem }, 'not ready');
      faults.set(part, problem);
      return 'down';
    }
  }

  router.get('/healthz', (ctx): void => {
    ctx.body = { status: 'ok' };
  });
  router.get('/readyz', async (ctx): Promise<void> => {
    const [database, sessions, logouts] = await Promise.all([
      stateOf('database', () => Promise.all([site.changes.catchUp(), checkWrites()])),
      stateOf('sessions', () => site.stores.check()),
      // Not revocation: it also fails while one outside realm is down, which must not take every node out of service.
      stateOf('logouts', async () => [site.delivery.check(), site.expiry.check()]),
    ]);
    const ready = [database, sessions, logouts].every((state) => state === 'ok');
    ctx.status = ready ? 200 : 503;
    ctx.body = { status: ready ? 'ok' : 'down', database, sessions, ...(logouts === 'down' && { logouts }) };
  });
}

/**
 * A write waits for the disk, so one that worked stands for a second. It also waits for an import by another process,
 * while people can still sign in, so the last result stands until there is a new one.
 */
function sparingWriteCheck(database: Pick<Database, 'check'>): () => Promise<void> {
  let last = Promise.resolve();
  let running: Promise<void> | undefined;
  let passedAt = Number.NEGATIVE_INFINITY;

  async function attempt(): Promise<void> {
    const check = database.check();
    const [{ status }] = await Promise.allSettled([check]);
    if (status === 'fulfilled') passedAt = performance.now();
    last = check;
    running = undefined;
  }

  return async (): Promise<void> => {
    if (performance.now() - passedAt >= SECOND) running ??= attempt();
    if (running) await Promise.race([running, sleep(SECOND / 2, undefined, { ref: false })]);
    return last;
  };
}
