// Keeps `ctx.session` or `req.session` from passing between people. A logout message comes with no cookie, so that
// session cannot be ended with ours. It carries its owner's name instead, and is emptied before anyone else can read it.
import { isRecord } from '../is-record.js';
import type { SessionOwner } from './request.js';

const OWNER_FIELD = 'hallpassUser';

/** What express-session, koa-session and @fastify/session keep beside the app's data. */
const LIBRARY_FIELDS = new Set([
  'cookie',
  'isNew',
  '_ctx',
  '_sessCtx',
  '_externalKey',
  '_expire',
  '_maxAge',
  '_session',
  '_requireSave',
]);

/** For a library that assigns `holder.session`. Its middleware may run before the SDK's, or after. */
export function tieAssignedSession(holder: { session?: unknown }, owner: () => SessionOwner): void {
  let session = handOver(holder.session, owner());
  Object.defineProperty(holder, 'session', {
    configurable: true,
    enumerable: true,
    get: (): unknown => session,
    set(value: unknown): void {
      session = handOver(value, owner());
    },
  });
}

/** For a library that defines `session` on the prototype of `holder`, and loads it at first use. */
export function tieInheritedSession(holder: object, owner: () => SessionOwner): void {
  const prototype: object = Object.getPrototypeOf(holder);
  Object.defineProperty(holder, 'session', {
    configurable: true,
    get: (): unknown => handOver(Reflect.get(prototype, 'session', holder), owner()),
    set(value: unknown): void {
      Reflect.set(prototype, 'session', value, holder);
      handOver(Reflect.get(prototype, 'session', holder), owner());
    },
  });
}

/** What a guest has collected goes to the first person who signs in. */
function handOver(session: unknown, { username, mayClaim }: SessionOwner): unknown {
  if (!isRecord(session) || session[OWNER_FIELD] === username) return session;
  if (session[OWNER_FIELD] !== undefined) {
    for (const field of Object.keys(session)) if (!LIBRARY_FIELDS.has(field)) delete session[field];
  }
  if (username !== undefined && mayClaim) session[OWNER_FIELD] = username;
  return session;
}
