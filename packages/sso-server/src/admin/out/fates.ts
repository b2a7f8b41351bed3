// What became of each of a person's visits. Only a record counts: an entry that nothing accounts for has an unknown fate.
import type { ServiceIndex } from '../../directory/services/registry.js';
import { isOutOfReach } from '../../sessions/logout/out-of-reach.js';
import { readVisitNote } from '../../sessions/logout/visit-notes.js';
import type { AuditEvent } from '../../stores/database/generated/sqlite/client.js';
import type { LogoutMessage, Visit } from '../../stores/sessions/contract.js';
import { SECOND } from '../../system/clock.js';

/** Each reason with its state, the most worrying first. */
export const STATE_BY_REASON = {
  'live-out-of-reach': 'in',
  live: 'in',
  failing: 'retrying',
  queued: 'retrying',
  'given-up': 'untold',
  'single-logout-off': 'untold',
  'no-soap': 'untold',
  'no-logout-url': 'untold',
  'signed-token': 'untold',
  'no-record': 'unknown',
  delivered: 'confirmed',
  'own-logout': 'confirmed',
  'asks-each-time': 'confirmed',
} as const;

export type FateReason = keyof typeof STATE_BY_REASON;

export interface Fate {
  service: string;
  reason: FateReason;
  enteredAt: number | undefined;
  /** When the visit came to this fate, if that is known. */
  at?: number;
  problem?: string | null;
}

export interface Evidence {
  live: Visit[];
  queued: LogoutMessage[];
  /** Oldest first. */
  events: AuditEvent[];
}

/** A `validation` event follows the storing of its visit by at most this. A slower one ends up as unknown. */
const LONGEST_VALIDATION = 10 * SECOND;

export function fatesOf({ live, queued, events }: Evidence, registry: ServiceIndex): Fate[] {
  // A message may be sent twice, or again after it was given up. It counts once, and the queue has the last word.
  const ended = new Map([
    ...events.flatMap((event) => fateInLog(event, registry)),
    ...queued.map(fateInQueue),
  ]);
  const known = [...live.map(fateOfLive), ...ended.values()];
  return [...known, ...unaccounted(events, known), ...signedTokens(events)];
}

function fateOfLive(visit: Visit): Fate {
  return {
    service: visit.service,
    reason: isOutOfReach(visit) ? 'live-out-of-reach' : 'live',
    enteredAt: visit.at,
  };
}

function fateInQueue(message: LogoutMessage): [key: string, Fate] {
  const { id, service, enteredAt, lastError: problem } = message;
  const fate: Fate =
    message.state === 'failed'
      ? { service, enteredAt, problem, reason: 'given-up', at: message.nextAttemptAt }
      : {
          service,
          enteredAt,
          problem,
          reason: problem === null ? 'queued' : 'failing',
          at: message.queuedAt,
        };
  return [`${id} ${enteredAt}`, fate];
}

function fateInLog(event: AuditEvent, registry: ServiceIndex): [key: string, Fate][] {
  const { type, service, detail } = event;
  if (service === null || !type.startsWith('logout-')) return [];
  const { text, enteredAt } = readVisitNote(detail ?? '');
  const [, id = event.id, problem] = /^(M-\w+): (.*)/s.exec(text) ?? [];
  const key = `${id} ${enteredAt}`;
  const fate = { service, enteredAt, at: event.at.getTime() };
  if (type === 'logout-delivered') return [[key, { ...fate, reason: 'delivered' }]];
  if (type === 'logout-abandoned') return [[key, { ...fate, reason: 'given-up', problem: problem ?? text }]];
  if (text === 'asks-each-time' || text === 'own-logout') return [[key, { ...fate, reason: text }]];
  if (registry.byName(service)?.singleLogout === false)
    return [[key, { ...fate, reason: 'single-logout-off' }]];
  return [[key, { ...fate, reason: text === 'no-soap' ? text : 'no-logout-url' }]];
}

/** Pairs each entry with a fate of its own from just before it, so that no other visit's confirmation can stand in. */
function unaccounted(events: AuditEvent[], known: Fate[]): Fate[] {
  const unpaired = new Map<string, number[]>();
  for (const { service, enteredAt } of known) {
    if (enteredAt !== undefined)
      unpaired
        .set(service, unpaired.get(service) ?? [])
        .get(service)
        ?.push(enteredAt);
  }
  for (const times of unpaired.values()) times.sort((one, other) => other - one);

  const entries = events.filter(({ type }) => type === 'validation');
  entries.sort((one, other) => one.at.getTime() - other.at.getTime());
  return entries.flatMap(({ service, at }): Fate[] => {
    if (service === null) return [];
    const enteredAt = at.getTime();
    const times = unpaired.get(service) ?? [];
    const earliest = (): number => times.at(-1) ?? Number.POSITIVE_INFINITY;
    while (earliest() < enteredAt - LONGEST_VALIDATION) times.pop();
    if (earliest() > enteredAt) return [{ service, reason: 'no-record', enteredAt }];
    times.pop();
    return [];
  });
}

/** A program that got a token at /v1/tokens made no visit. A refresh, which has a detail, belongs to an earlier entry. */
function signedTokens(events: AuditEvent[]): Fate[] {
  return events.flatMap(({ type, service, detail, at }): Fate[] =>
    type === 'token' && detail === null && service !== null
      ? [{ service, reason: 'signed-token', enteredAt: at.getTime() }]
      : [],
  );
}
