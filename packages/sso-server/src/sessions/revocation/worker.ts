// Live revocation. A change is stored with the transaction that made it, and stays until one node has told the services.
import { setImmediate } from 'node:timers/promises';
import type { Change } from '../../directory/changes/change.js';
import type { Hallpass } from '../../hallpass.js';
import { SECOND } from '../../system/clock.js';
import { type RepeatingJob, repeat } from '../../system/repeat.js';
import { startWatching } from '../watch/watch.js';
import { affectedSessions } from './affected-sessions.js';
import { reconcile } from './reconcile.js';
import { watchForRewinds } from './rewinds.js';

/** Each has its own loop, so that disabling one user never waits behind a role of 100,000. */
const LANES: Change['kind'][] = ['user', 'role', 'service', 'everything'];

const INTERVAL = 100;
const BATCH = 400;
/** After this long without a sign of life from the node that claimed a change, another takes it. */
const LEASE = 4 * SECOND;

export function startRevocation(hallpass: Hallpass): RepeatingJob[] {
  return [
    watchForRewinds(hallpass),
    ...startWatching(hallpass),
    ...LANES.map((kind) => startLane(hallpass, kind)),
  ];
}

function startLane(hallpass: Hallpass, kind: Change['kind']): RepeatingJob {
  let seenId = -1;
  let lookAgainAt = 0;
  let failure: { error: unknown; until: number } | undefined;
  return repeat(`revocation (${kind})`, INTERVAL, hallpass.logger, async (stopping): Promise<void> => {
    const settledId = hallpass.changes.settledId();
    if (settledId !== seenId || performance.now() >= lookAgainAt) {
      seenId = settledId;
      // With no news, only a change that another node dropped can be waiting.
      lookAgainAt = performance.now() + LEASE / 2;
      try {
        for (let more = true; more && !stopping.aborted; )
          more = await handleBatch(hallpass, kind, settledId, stopping);
      } catch (error) {
        failure = { error, until: performance.now() + 2 * LEASE };
      }
    }
    // A failed change is tried again only when its lease ends. Until then the log must not say that the job has recovered.
    if (failure && performance.now() < failure.until) throw failure.error;
  });
}

/** False when there was nothing to do. */
async function handleBatch(
  hallpass: Hallpass,
  kind: Change['kind'],
  settledId: number,
  stopping: AbortSignal,
): Promise<boolean> {
  const { database, clock } = hallpass;
  const unclaimed = {
    done: false,
    OR: [
      { claimedUntil: null },
      { claimedUntil: { lt: new Date(clock.now()) } },
      // No lease is this long, so the clock has been set back since.
      { claimedUntil: { gt: new Date(clock.now() + 2 * LEASE) } },
    ],
  };
  const rows = await database.query((client) =>
    client.change.findMany({
      where: { ...unclaimed, kind, id: { lte: settledId } },
      orderBy: { id: 'asc' },
      take: BATCH,
    }),
  );
  if (rows.length === 0) return false;

  // After a restore, the same ids may stand for other changes.
  const these = { kind, id: { in: rows.map(({ id }) => id) }, at: { in: rows.map(({ at }) => at) } };
  const claim = async (condition: object): Promise<number> => {
    const data = { claimedUntil: new Date(clock.now() + LEASE) };
    return (
      await database.query((client) => client.change.updateMany({ where: { ...these, ...condition }, data }))
    ).count;
  };
  // If another node got only some of them, both handle those. That costs time and nothing else.
  if ((await claim(unclaimed)) === 0) return true;

  let renewAt = performance.now() + LEASE / 2;
  let fault: PromiseRejectedResult | undefined;
  for await (const page of affectedSessions(hallpass, rows as Change[])) {
    // One realm that is down must not shield the users of the others.
    const results = await Promise.allSettled(page.map((detail) => reconcile(hallpass, detail)));
    fault ??= results.find((result) => result.status === 'rejected');
    if (stopping.aborted) return false;
    if (performance.now() >= renewAt) {
      await claim({});
      renewAt = performance.now() + LEASE / 2;
    }
    await setImmediate();
  }
  if (fault) throw fault.reason;
  await database.query((client) => client.change.updateMany({ where: these, data: { done: true } }));
  return true;
}
