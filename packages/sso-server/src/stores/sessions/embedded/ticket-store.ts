// Unused tickets in memory, and their visits in sessions.db.
import { LRUCache } from 'lru-cache';
import { hashOf } from '../../../system/identifiers.js';
import type { Disclosure, Ticket, TicketStore } from '../contract.js';
import type { Embedded } from './context.js';
import type { StoredSession } from './session-cache.js';

/** About 50,000 ordinary tickets. Past that the oldest is lost, and its app asks for another. */
const UNUSED_BYTES = 32 * 2 ** 20;

interface Unused {
  sessionId: string;
  ticket: Ticket;
}

export function ticketStore({ db, cache, visits, clock }: Embedded): TicketStore & { sweep(): void } {
  const selectGranted = db.prepare<[string]>(
    'SELECT id FROM grants JOIN sessions ON sessions.key = session WHERE hash = ? AND NOT spent',
  );
  const unused = new LRUCache<string, Unused>({
    maxSize: UNUSED_BYTES,
    sizeCalculation: ({ ticket }: Unused): number => 500 + 3 * ticket.url.length,
  });

  function openedBy(secretHash: string): StoredSession | undefined {
    const stored = cache.liveByTgt(secretHash);
    if (stored !== undefined) return stored;
    const granted = selectGranted.get(secretHash);
    return granted && cache.liveById(granted[0]);
  }

  function changeVisits<T>(sessionId: string, change: (stored: StoredSession) => T, ifGone: T): Promise<T> {
    return db.write(() => {
      const stored = cache.stored(sessionId);
      return stored === undefined ? ifGone : change(stored);
    });
  }

  return {
    issueTicket: (secret: string, id: string, ticket: Ticket, isBackground = false): Promise<boolean> =>
      db.read(() => {
        const stored = openedBy(hashOf(secret));
        if (stored === undefined || !(isBackground || cache.use(stored))) return false;
        const issued = stored.lapsed ? { ...ticket, remembered: true } : ticket;
        unused.set(hashOf(id), { sessionId: stored.session.id, ticket: issued });
        return true;
      }),

    async redeemTicket(id: string): ReturnType<TicketStore['redeemTicket']> {
      const key = hashOf(id);
      const found = unused.peek(key);
      unused.delete(key);
      if (found === undefined || clock.now() >= found.ticket.expiresAt) return undefined;
      return db.write(() => {
        const stored = cache.liveById(found.sessionId);
        if (stored === undefined) return undefined;
        visits.record(stored, id, found.ticket);
        return { ticket: found.ticket, session: stored.session };
      });
    },

    amendVisit: (sessionId: string, ticket: string, disclosure: Disclosure): Promise<boolean> =>
      changeVisits(sessionId, (stored) => visits.amend(stored, ticket, disclosure), false),

    forgetVisit: (sessionId: string, ticket: string): Promise<void> =>
      changeVisits(sessionId, (stored) => visits.forget(stored, ticket), undefined),

    revokeVisits: (sessionId: string, tickets: string[]): Promise<number> =>
      changeVisits(sessionId, (stored) => visits.revoke(stored, tickets), 0),

    sweep(): void {
      const expired = [...unused.entries()].filter(([, { ticket }]) => clock.now() >= ticket.expiresAt);
      for (const [key] of expired) unused.delete(key);
    },
  };
}
