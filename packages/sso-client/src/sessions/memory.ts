// Sessions in this process. They end with it, and other nodes do not see them.
import { ConfigurationError } from '../errors.js';
import { ExpiringMap } from '../expiring-map.js';
import type { Session, SessionStore } from './contract.js';

export interface MemoryStoreOptions {
  /** When there are more, the session that has been unused for longest ends. Default 100,000. */
  readonly maxSessions?: number;
}

const MAX_SHORT_LIVED_ENTRIES = 50_000;

export function memoryStore({ maxSessions = 100_000 }: MemoryStoreOptions = {}): SessionStore {
  if (!Number.isInteger(maxSessions) || maxSessions < 1) {
    throw new ConfigurationError('maxSessions: give a whole number above 0');
  }
  const sessions = new ExpiringMap<Session>(maxSessions);
  // Any caller can add to these two, so they have limits of their own and can push no session out.
  const ended = new ExpiringMap<true>(MAX_SHORT_LIVED_ENTRIES);
  const proxyGrants = new ExpiringMap<string>(MAX_SHORT_LIVED_ENTRIES);
  const notes = new ExpiringMap<string>(MAX_SHORT_LIVED_ENTRIES);

  return {
    async add(key: string, session: Session, ttlMs: number): Promise<boolean> {
      if (ended.get(key) || sessions.get(key)) return false;
      sessions.set(key, session, ttlMs);
      return true;
    },
    async touch(key: string, ttlMs: number): Promise<Session | undefined> {
      return sessions.renew(key, ttlMs);
    },
    async end(key: string, ttlMs: number): Promise<Session | undefined> {
      ended.set(key, true, ttlMs);
      return sessions.take(key);
    },
    async holdProxyGrant(key: string, ticket: string, ttlMs: number): Promise<void> {
      proxyGrants.set(key, ticket, ttlMs);
    },
    async takeProxyGrant(key: string): Promise<string | undefined> {
      return proxyGrants.take(key);
    },
    async peek(key: string): Promise<Session | undefined> {
      return sessions.get(key);
    },
    async replace(key: string, previous: Session, next: Session): Promise<boolean> {
      if (sessions.get(key) !== previous) return false;
      sessions.update(key, next);
      return true;
    },
    async putNote(key: string, text: string, ttlMs: number): Promise<void> {
      notes.set(key, text, ttlMs);
    },
    async getNote(key: string): Promise<string | undefined> {
      return notes.get(key);
    },
  };
}
