// Has one node at a time run each realm's rounds. The realm's row in `RealmRound` says whose turn it is, and what came of it.
import type { Hallpass } from '../../hallpass.js';
import type { RealmRound } from '../../stores/database/generated/sqlite/client.js';
import { SECOND } from '../../system/clock.js';
import { messageOf } from '../../system/errors.js';
import { type RepeatingJob, repeat } from '../../system/repeat.js';
import { outsideSettings } from '../../system/settings/realm-settings.js';
import { runRound, type WatchContext } from './round.js';

const LOOK_EVERY = SECOND / 2;
/** After this long without a sign of life from the node at work, another takes over. */
const LEASE = 10 * SECOND;

export function startWatching(context: WatchContext & Pick<Hallpass, 'settings'>): RepeatingJob[] {
  return outsideSettings(context.settings.realms).flatMap(({ name, watchEvery }) =>
    watchEvery ? watchRealm(context, name, watchEvery) : [],
  );
}

export function heldUsers(round: Pick<RealmRound, 'held'> | null | undefined): string[] {
  return JSON.parse(round?.held ?? '[]');
}

/** For the log and `doctor`. */
export function holdBackNotice(realm: string, count: number): string {
  return (
    `${count} signed-in users of the realm "${realm}" vanished at once, or have other entry ids, so their sessions were NOT ended. ` +
    `If the realm's settings are wrong, correct them. If these people have left, run "sso-server realm confirm ${realm}".`
  );
}

function watchRealm(context: WatchContext, realm: string, every: number): RepeatingJob {
  // A node that has just started may have new settings, and a wrong filter should be noticed before people meet it.
  let pause = 0;
  return repeat(`watch (${realm})`, Math.min(every, LOOK_EVERY), context.logger, async (stopping) => {
    const round = await claimRound(context, realm, pause);
    pause = every;
    if (round) await work(context, round, stopping);
  });
}

async function claimRound(
  { database, clock }: WatchContext,
  realm: string,
  pause: number,
): Promise<RealmRound | undefined> {
  const last = await database.query((client) => client.realmRound.findUnique({ where: { realm } }));
  if (last && !isDue(last, pause, clock.now())) return undefined;
  return database.transaction(async (client) => {
    const present = await client.realmRound.findUnique({ where: { realm } });
    if (present?.startedAt.getTime() !== last?.startedAt.getTime()) return undefined;
    const claim = { startedAt: new Date(clock.now()), claimedUntil: new Date(clock.now() + LEASE) };
    return client.realmRound.upsert({ where: { realm }, create: { realm, ...claim }, update: claim });
  });
}

/** A time that is far ahead means that the clock has been set back. */
function isDue({ startedAt, claimedUntil }: RealmRound, pause: number, now: number): boolean {
  if (claimedUntil) return claimedUntil.getTime() < now || claimedUntil.getTime() > now + 2 * LEASE;
  return startedAt.getTime() + pause <= now || startedAt.getTime() > now + LEASE;
}

async function work(context: WatchContext, round: RealmRound, stopping: AbortSignal): Promise<void> {
  const { database, clock, logger } = context;
  const { realm, startedAt } = round;
  // Once another node has taken over, this one's writes match nothing.
  const where = { realm, startedAt, claimedUntil: { not: null } };
  const save = (data: Partial<RealmRound>): Promise<unknown> =>
    database.query((client) => client.realmRound.updateMany({ where, data }));
  const finish = (data: Partial<RealmRound>): Promise<unknown> =>
    save({ ...data, claimedUntil: null, finishedAt: new Date(clock.now()) });
  // If renewing fails, two nodes may do one round. That costs time and nothing else.
  const renewal = setInterval(
    () => save({ claimedUntil: new Date(clock.now() + LEASE) }).catch(() => {}),
    LEASE / 3,
  );

  try {
    const { held, ...counts } = await runRound(context, realm, heldUsers(round), stopping);
    if (held.length > 0) logger.error({ realm, held: held.length }, holdBackNotice(realm, held.length));
    await finish({ ...counts, problem: null, held: held.length > 0 ? JSON.stringify(held) : null });
  } catch (error) {
    if (stopping.aborted) {
      await save({ claimedUntil: new Date(clock.now() - 1) });
      return;
    }
    logger.error({ realm, err: error }, 'A realm could not be watched. Its users stay signed in.');
    await finish({ users: 0, changed: 0, problem: messageOf(error) });
  } finally {
    clearInterval(renewal);
  }
}
