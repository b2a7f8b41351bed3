// Whether the outside realms are being watched.

import type { Hallpass } from '../../hallpass.js';
import { holdBackNotice } from '../../sessions/watch/watch.js';
import { MINUTE } from '../../system/clock.js';
import { type RealmView, readRealms } from '../realms.js';
import type { Finding } from './finding.js';

const GRACE = 5 * MINUTE;

/** Every outside realm, or `only` that one. */
export async function checkWatch(
  hallpass: Pick<Hallpass, 'clock' | 'database' | 'settings'>,
  only?: string,
): Promise<Finding[]> {
  return (await readRealms(hallpass))
    .filter(({ name }) => name === (only ?? name))
    .map((realm) => ({
      topic: 'watch',
      ...judge(realm, hallpass.clock.now()),
    }));
}

function judge(realm: RealmView, now: number): Omit<Finding, 'topic'> {
  const { name, watchEvery, lastRoundAt, held, problem } = realm;
  if (held.length > 0) return { level: 'problem', message: holdBackNotice(name, held.length) };
  if (watchEvery === null) {
    return {
      level: 'ok',
      message: `"${name}" is not watched, so its changes show only when a user comes by.`,
    };
  }
  if (lastRoundAt === null)
    return { level: 'ok', message: `"${name}" will be watched once the server runs.` };
  if (problem !== null) {
    return {
      level: 'warning',
      message: `The last round of "${name}", at ${lastRoundAt}, failed: ${problem}`,
    };
  }
  if (now - Date.parse(lastRoundAt) > watchEvery + GRACE) {
    const message = `"${name}" has not been read since ${lastRoundAt}. If the server is running, look in its log.`;
    return { level: 'warning', message };
  }
  return { level: 'ok', message: `"${name}" was read at ${lastRoundAt}. Users: ${realm.users}.` };
}
