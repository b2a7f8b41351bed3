// Brings a user's row in line with an answer that their realm has just given to a sign-in or a hop.
import type { Logger } from 'pino';
import type { Database } from '../../stores/database/database.js';
import type { Clock } from '../../system/clock.js';
import { UnavailableError } from '../../system/errors.js';
import type { ReadRow, UserRow } from '../accounts/account-rows.js';
import { hasVanished, newsOf, type Sighting } from './baseline.js';
import type { Realm } from './realm.js';
import { recordNews } from './record-news.js';

export interface RealmFollower {
  /** Gives the row that goes with the answer. Undefined if the user has left Hallpass, or that realm, meanwhile. */
  follow(realm: Realm, sighting: Sighting): Promise<UserRow | undefined>;
  /** Resolves when the changes found so far are written. */
  settled(): Promise<void>;
}

export function createRealmFollower(
  context: { database: Database; clock: Clock; logger: Pick<Logger, 'warn'> },
  readRow: ReadRow,
): RealmFollower {
  let writes: Promise<unknown> = Promise.resolve();

  /** So that the hop does not wait for the write lock. If it fails, the baseline still differs at the next reading. */
  function recordLater(sighting: Sighting): void {
    writes = writes
      .then(() => recordNews(context, [sighting]))
      .catch((err: unknown): void => {
        const message = 'Services will be told of a change in a realm at the next refresh.';
        context.logger.warn({ user: sighting.row.key, err }, message);
      });
  }

  async function refuseWhileHeld({ name, watchEvery }: Realm): Promise<void> {
    const where = { realm: name, held: { not: null } };
    if (!watchEvery || (await context.database.query((client) => client.realmRound.count({ where }))) === 0)
      return;
    throw new UnavailableError(
      `Realm "${name}" has lost many users at once, and nobody has confirmed that. See "sso-server realm list".`,
    );
  }

  async function follow(realm: Realm, sighting: Sighting, isRetry: boolean): Promise<UserRow | undefined> {
    const news = newsOf(sighting);
    if (news === 'changed') recordLater(sighting);
    if (news === undefined || news === 'changed') return sighting.row;
    if (hasVanished(news)) await refuseWhileHeld(realm);

    await recordNews(context, [sighting]);
    const row = await readRow(sighting.row.key);
    if (row?.realm !== realm.name) return undefined;
    const left = newsOf({ ...sighting, row });
    if (left === undefined || left === 'changed') return row;
    // A write that only took in new roles may have come between. Anything else means that this answer is outdated.
    const { stamp, entryId, passwordMark } = sighting.row;
    if (!isRetry && row.stamp === stamp && row.entryId === entryId && row.passwordMark === passwordMark)
      return follow(realm, { ...sighting, row }, true);
    throw new UnavailableError(`Realm "${realm.name}" changed a user while they were being read. Try again.`);
  }

  return {
    follow: (realm: Realm, sighting: Sighting): Promise<UserRow | undefined> =>
      follow(realm, sighting, false),
    settled: async (): Promise<void> => void (await writes),
  };
}
