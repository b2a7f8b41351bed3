// One round of the watch: reads a realm's signed-in users again, and hands what has changed to live revocation.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { hasVanished, newsOf, type Sighting } from '../../directory/realms/baseline.js';
import { recordNews } from '../../directory/realms/record-news.js';
import type { Hallpass } from '../../hallpass.js';

export type WatchContext = Pick<Hallpass, 'accounts' | 'clock' | 'database' | 'logger' | 'stores'>;

export interface RoundResult {
  users: number;
  changed: number;
  /** The keys of those who vanished, if they are too many to believe. */
  held: string[];
}

const PAGE = 200;
/** A round holds back when at least this many users vanish, and they are at least this share of those it read. */
const SUSPICIOUS = { count: 5, share: 0.2 };

/** `heldBefore` are read even if their sessions have run out, so that waiting does not pass for a confirmation. */
export async function runRound(
  context: WatchContext,
  realm: string,
  heldBefore: readonly string[],
  stopping: AbortSignal,
): Promise<RoundResult> {
  const keys = new Set([...heldBefore, ...(await signedInUsers(context, realm, stopping))]);
  const sightings = await context.accounts.readAgain(realm, [...keys], stopping);

  const vanished = new Set<string>();
  const news: Sighting[] = [];
  for (const [index, sighting] of sightings.entries()) {
    const found = newsOf(sighting);
    if (found) news.push(sighting);
    if (hasVanished(found)) vanished.add(sighting.row.key);
    if (index % PAGE === 0) await nextTurn();
  }
  const areStillMissing = heldBefore.filter((key) => vanished.has(key)).length >= SUSPICIOUS.count;
  const isSuspicious =
    areStillMissing || vanished.size >= Math.max(SUSPICIOUS.count, sightings.length * SUSPICIOUS.share);
  const believed = isSuspicious ? news.filter(({ row }) => !vanished.has(row.key)) : news;
  return {
    users: sightings.length,
    changed: await recordNews(context, believed),
    held: isSuspicious ? [...vanished].sort() : [],
  };
}

async function signedInUsers(
  { stores }: Pick<Hallpass, 'stores'>,
  realm: string,
  stopping: AbortSignal,
): Promise<Set<string>> {
  const users = new Set<string>();
  let cursor: string | undefined;
  do {
    stopping.throwIfAborted();
    const page = await stores.sessions.page(cursor, PAGE);
    for (const { session } of page.sessions) if (session.realm === realm) users.add(session.user);
    cursor = page.next;
    await nextTurn();
  } while (cursor !== undefined);
  return users;
}
