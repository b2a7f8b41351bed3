// The apps that each session has visited, and the move of a visit into the logout queue. For use inside `read` and `write`.
import type { Clock } from '../../../system/clock.js';
import type { Disclosure, LogoutReason, SessionLimits, UnsentVisit } from '../contract.js';
import { laneOf } from '../queue-rules.js';
import { encodeDisclosure } from '../visit-record.js';
import type { Connection } from './connection.js';
import type { StoredSession } from './session-cache.js';

export interface VisitLog {
  record(stored: StoredSession, ticket: string, disclosure: Disclosure): void;
  amend(stored: StoredSession, ticket: string, disclosure: Disclosure): boolean;
  forget(stored: StoredSession, ticket: string): void;
  revoke(stored: StoredSession, tickets: string[]): number;
  endAll(stored: StoredSession, reason: LogoutReason): UnsentVisit[];
}

type Move = (
  stored: StoredSession,
  reason: LogoutReason,
  selector: string | number,
  beforeDrop?: (queued: number) => void,
) => number;

const DATED = `json_set(disclosure, '$.at', at)`;

export function visitLog(db: Connection, clock: Clock, limits: SessionLimits): VisitLog {
  const insert = db.prepare(
    'INSERT INTO visits (session, ticket, at, lane, disclosure) VALUES (?, ?, ?, ?, ?)',
  );
  // These two follow a validation, so the visit is among the last.
  const latest = '(SELECT key FROM visits WHERE session = ? AND ticket = ? ORDER BY key DESC LIMIT 1)';
  const update = db.prepare(`UPDATE visits SET lane = ?, disclosure = ? WHERE key = ${latest}`);
  const remove = db.prepare(`DELETE FROM visits WHERE key = ${latest}`);
  const selectUnsent = db.prepare<[string]>(
    `SELECT ${DATED} FROM visits WHERE session = ? AND lane = '' ORDER BY key`,
  );

  /** In `condition`, ?1 is the session and ?2 the selector. */
  function moveWhere(condition: string): Move {
    const queue = db.prepare(
      `INSERT INTO messages (lane, due_at, queued_at, reason, user, ticket, disclosure)
       SELECT lane, ?3, ?3, ?4, ?5, ticket, ${DATED} FROM visits WHERE ${condition} AND lane <> '' ORDER BY key`,
    );
    const drop = db.prepare(`DELETE FROM visits WHERE ${condition}`);
    return (stored, reason, selector, beforeDrop): number => {
      const queued = queue.run(stored.key, selector, clock.now(), reason, stored.session.user);
      beforeDrop?.(queued);
      const dropped = drop.run(stored.key, selector);
      stored.visitCount -= dropped;
      return dropped;
    };
  }
  const moveOldest = moveWhere('key IN (SELECT key FROM visits WHERE session = ?1 ORDER BY key LIMIT ?2)');
  const moveOne = moveWhere('session = ?1 AND ticket = ?2');
  const moveNamed = moveWhere('session = ?1 AND ticket IN (SELECT value FROM json_each(?2))');

  return {
    record(stored: StoredSession, ticket: string, disclosure: Disclosure): void {
      insert.run(stored.key, ticket, clock.now(), laneOf(disclosure), encodeDisclosure(disclosure));
      const excess = ++stored.visitCount - limits.maxVisits;
      if (excess > 0) moveOldest(stored, 'visit-limit', excess);
    },
    amend: (stored: StoredSession, ticket: string, disclosure: Disclosure): boolean =>
      update.run(laneOf(disclosure), encodeDisclosure(disclosure), stored.key, ticket) > 0,
    forget(stored: StoredSession, ticket: string): void {
      stored.visitCount -= remove.run(stored.key, ticket);
    },
    revoke: (stored: StoredSession, tickets: string[]): number =>
      tickets.length === 1
        ? moveOne(stored, 'revoked', String(tickets))
        : moveNamed(stored, 'revoked', JSON.stringify(tickets)),
    endAll(stored: StoredSession, reason: LogoutReason): UnsentVisit[] {
      let unsent: UnsentVisit[] = [];
      moveOldest(stored, reason, stored.visitCount, (queued) => {
        if (queued < stored.visitCount)
          unsent = selectUnsent.all(stored.key).map(([visit]) => JSON.parse(visit));
      });
      return unsent;
    },
  };
}
