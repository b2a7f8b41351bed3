// Whether people are held up by too many wrong passwords or codes.
import { type ReachedLimit, reachedLimits } from '../../methods/password/throttle-state.js';
import { CODE_LIMITS, type CodeLimit, reachedCodeLimit } from '../../methods/totp/code-limits.js';
import type { AuditEvent } from '../../stores/database/generated/sqlite/client.js';
import { DAY } from '../../system/clock.js';
import { networkOf } from '../../system/network.js';
import type { AdminContext } from '../administrator.js';

/** On one machine the counters are in the server's memory. A command cannot reach that, and counts from the audit log. */
export type CountedBy = 'counters' | 'audit-log';

export type Throttle = ReachedLimit | { limit: 'codes' | 'secret' };

/** `version` is undefined for someone who has no row. */
interface Claimant {
  key: string;
  version: number | undefined;
  totpSecret: string | null;
}

type LoggedAttempt = Pick<AuditEvent, 'user' | 'at' | 'type' | 'address' | 'detail' | 'count'>;

const MOST_EVENTS = 5000;
const MOST_ADDRESSES = 50;

/** Gives the throttles of each person, in order. The counters are asked only about those who have failed lately. */
export async function throttlesOf(
  context: AdminContext,
  people: readonly Claimant[],
  countedBy: CountedBy,
): Promise<Throttle[][]> {
  const events = await recentAttempts(context, people);
  return Promise.all(
    people.map(async (person): Promise<Throttle[]> => {
      // A failure under a name with no row is recorded without that name.
      const own = events.filter(({ user }) => user === (person.version === undefined ? null : person.key));
      if (!own.some(({ type }) => type === 'login-failed')) return [];
      if (countedBy === 'counters') return askCounters(context, person, own);
      return person.version === undefined ? [] : countAgain(context, own);
    }),
  );
}

/** Newest first. */
function recentAttempts(
  { database, clock, settings }: AdminContext,
  people: readonly Claimant[],
): Promise<LoggedAttempt[]> {
  const since = new Date(clock.now() - Math.max(DAY, settings.throttle.window));
  const isStored = people.every(({ version }) => version !== undefined);
  return database.query(async (client) => {
    // The index on users is ordered by id, so an id bounds the search where a time would not.
    const first = await client.auditEvent.findFirst({
      where: { at: { gte: since } },
      orderBy: { at: 'asc' },
      select: { id: true },
    });
    if (!first) return [];
    return client.auditEvent.findMany({
      where: {
        user: isStored ? { in: people.map(({ key }) => key) } : null,
        id: { gte: first.id },
        OR: [{ type: { in: ['login', 'login-failed'] } }, { type: { startsWith: 'user.' } }],
      },
      orderBy: { id: 'desc' },
      take: MOST_EVENTS,
    });
  });
}

async function askCounters(
  { stores, settings }: AdminContext,
  person: Claimant,
  events: LoggedAttempt[],
): Promise<Throttle[]> {
  const failures = events.filter(({ type }) => type === 'login-failed');
  const addresses = [...new Set(failures.flatMap(({ address }) => address ?? []))].slice(0, MOST_ADDRESSES);
  const [passwords, codes] = await Promise.all([
    reachedLimits(stores.shortTerm, settings.throttle, person, addresses),
    reachedCodeLimit(stores.shortTerm, person),
  ]);
  const own = person.version === undefined ? withoutStrangers(passwords) : passwords;
  return codes ? [...own, { limit: codes === 'version' ? 'codes' : 'secret' }] : own;
}

/** Failures with no name may be anyone's. Only the limit on this name at an address shows that the person was there. */
function withoutStrangers(reached: ReachedLimit[]): ReachedLimit[] {
  const theirs = new Set(reached.flatMap((each) => (each.limit === 'pair' ? each.address : [])));
  return reached.filter((each) => each.limit !== 'network' || theirs.has(each.address));
}

/** An estimate. It knows nothing of a restart, which clears the counters, or of failures under other names. */
function countAgain({ clock, settings }: AdminContext, events: LoggedAttempt[]): Throttle[] {
  const changed = events.findIndex(({ type }) => type.startsWith('user.'));
  const counted = changed === -1 ? events : events.slice(0, changed);
  const within = (window: number): LoggedAttempt[] => counted.filter(({ at }) => +at > clock.now() - window);
  const { window, failures, accountFailures } = settings.throttle;

  const forgiven = new Set<string>();
  const byNetwork = new Map<string, LoggedAttempt[]>();
  for (const event of within(window)) {
    const network = networkOf(event.address ?? '');
    if (event.type === 'login') forgiven.add(network);
    else if (event.detail === 'wrong-credentials' && !forgiven.has(network))
      byNetwork.set(network, [...(byNetwork.get(network) ?? []), event]);
  }

  const throttles: Throttle[] = [];
  if (total([...byNetwork.values()].flat()) >= accountFailures) throttles.push({ limit: 'name' });
  for (const wrong of byNetwork.values()) {
    const address = wrong[0]?.address;
    if (address && total(wrong) >= failures) throttles.push({ limit: 'pair', address });
  }
  const isSpent = (limit: CodeLimit): boolean =>
    total(within(limit.window).filter(({ detail }) => detail === 'wrong-code')) >= limit.failures;
  return CODE_LIMITS.some(isSpent) ? [...throttles, { limit: 'codes' }] : throttles;
}

function total(events: LoggedAttempt[]): number {
  return events.reduce((sum, { count }) => sum + count, 0);
}
