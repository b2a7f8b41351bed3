// Lets `invalidateGrants` reach every node. It leaves a random mark in the store, and the realm's answers are cached
// under the marks that stood when it was asked.
import { randomUUID } from 'node:crypto';
import type { Subject } from '../authorization/subject.js';
import type { Principal } from '../cas/principal.js';
import type { FullStore } from '../sessions/contract.js';
import { type App, digest } from '../setup/app.js';
import { storeFault } from './stored-session.js';

/** A mark outlasts every answer that was cached before it, even one that was slow to come. */
const MARK_MARGIN_MS = 60_000;

export function subjectFor(app: App, principal: Principal, cacheKey: string): Promise<Subject> {
  const store = storeOfMarks(app);
  if (store === undefined) return app.subjects.of(principal, cacheKey);
  return Promise.all([store.getNote(markKey(app)), store.getNote(markKey(app, principal.username))]).then(
    (marks) => app.subjects.of(principal, `${cacheKey} ${marks.join()}`),
    storeFault,
  );
}

/** A caller need not wait for it: a failure also goes to `onError`, and does not end the process. */
export function invalidateGrants(app: App, username?: string): Promise<void> {
  app.subjects.forget(username);
  const marking = storeOfMarks(app)?.putNote(
    markKey(app, username),
    randomUUID(),
    app.realmCacheMs + MARK_MARGIN_MS,
  );
  const done = Promise.resolve(marking).catch(storeFault);
  done.catch((error: unknown) => app.report(error, undefined));
  return done;
}

/** Grants that come from attributes cannot go out of date within a session. */
function storeOfMarks(app: App): FullStore | undefined {
  return app.options.realm !== undefined && app.realmCacheMs > 0 ? app.fullStore : undefined;
}

function markKey(app: App, username?: string): string {
  return digest(app, username === undefined ? 'grants' : `grants of ${username}`);
}
