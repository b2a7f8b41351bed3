// Gives a principal its roles and permissions, from its attributes or from the app's realm, and caches the result.

import type { Attributes, Principal } from '../cas/principal.js';
import { SsoError } from '../errors.js';
import { ExpiringMap } from '../expiring-map.js';
import { isRecord } from '../is-record.js';
import { type Grants, Subject } from './subject.js';

/** The app's own source of roles and permissions. It may return undefined, which grants nothing. */
export type Realm = (principal: Principal) => Grants | undefined | Promise<Grants | undefined>;

export interface SubjectCache {
  /** Answers are cached under `cacheKey`. Each session has its own, so a new login never sees an old answer. */
  of(principal: Principal, cacheKey: string): Promise<Subject>;
  forget(username?: string): void;
}

const MAX_CACHED_SUBJECTS = 10_000;

export function attributeRealm(roleNames: readonly string[], permissionNames: readonly string[]): Realm {
  const valuesOf = (attributes: Attributes, names: readonly string[]): string[] =>
    names.flatMap((name) => (Object.hasOwn(attributes, name) ? (attributes[name] ?? []) : []));
  return ({ attributes }: Principal): Grants => ({
    roles: valuesOf(attributes, roleNames),
    permissions: valuesOf(attributes, permissionNames),
  });
}

export function cacheSubjects(realm: Realm, ttlMs: number): SubjectCache {
  // Holding the promise lets parallel requests share one call, and lets `forget` drop an answer still on its way.
  const cache = new ExpiringMap<{ username: string; subject: Promise<Subject> }>(MAX_CACHED_SUBJECTS);
  return {
    of(principal: Principal, cacheKey: string): Promise<Subject> {
      const cached = cache.get(cacheKey);
      if (cached !== undefined) return cached.subject;
      const subject = ask(realm, principal);
      cache.set(cacheKey, { username: principal.username, subject }, ttlMs);
      subject.catch(() => cache.take(cacheKey));
      return subject;
    },
    forget(username?: string): void {
      cache.deleteWhere((entry) => username === undefined || entry.username === username);
    },
  };
}

async function ask(realm: Realm, principal: Principal): Promise<Subject> {
  try {
    const grants: unknown = (await realm(principal)) ?? {};
    if (!isRecord(grants) || !isListOrAbsent(grants.roles) || !isListOrAbsent(grants.permissions)) {
      throw new TypeError('realm must return { roles, permissions }, each an array of strings');
    }
    return new Subject(principal, { roles: grants.roles, permissions: grants.permissions });
  } catch (error) {
    throw new SsoError('realm_unavailable', 'Your roles and permissions could not be loaded.', error);
  }
}

function isListOrAbsent(value: unknown): value is string[] | undefined {
  return value === undefined || (Array.isArray(value) && value.every((item) => typeof item === 'string'));
}
