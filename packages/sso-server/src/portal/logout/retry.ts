// Finishes the logouts that the store refused. The browser loses its cookie, so the person cannot try again.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Context } from 'koa';
import { RequestError } from '../../http/request-error.js';
import type { Site } from '../../http/site.js';
import { closeSession } from '../../sessions/close-session.js';
import { isTgt } from '../../sessions/login.js';
import { endSession } from '../../sessions/logout/end-session.js';
import { SECOND } from '../../system/clock.js';
import { forgetBrowserSession } from '../browser-session.js';

const INTERVAL = SECOND;
/** While the store is down, a made-up TGT cannot be told from a real one. */
const MOST_WAITING = 10_000;

/** Takes on this browser's session, and `sessionIds` that the caller may end. Throws the error that tells the person. */
export type PostponeLogout = (ctx: Context, error: unknown, sessionIds?: string[]) => never;

/** The list is in memory, since the store is what failed. It never keeps the process from ending. */
export function createLogoutRetry(site: Site): PostponeLogout {
  /** TGTs, and the ids of sessions. */
  const waiting = new Set<string>();

  async function drain(): Promise<void> {
    for (const each of waiting) {
      const ended = await (isTgt(each) ? closeSession(site, each) : endSession(site, each, 'logout')).then(
        () => true,
        () => false,
      );
      if (!ended) await sleep(INTERVAL, undefined, { ref: false });
      waiting.delete(each);
      // The loop meets it again after the others, so one that always fails holds up none of them.
      if (!ended) waiting.add(each);
    }
  }

  function add(text: string): void {
    if (waiting.has(text) || waiting.size >= MOST_WAITING) return;
    // The text is copied, since V8 keeps a whole header alive for as long as a slice of it is.
    waiting.add(Buffer.from(text).toString());
    if (waiting.size === 1) void drain();
  }

  return (ctx: Context, error: unknown, sessionIds: string[] = []): never => {
    site.logger.error({ err: error }, 'a logout failed; it is retried for as long as this process runs');
    const tgt = site.cookies.session.read(ctx);
    // Whatever the store does, the next person at this browser must not find the session.
    forgetBrowserSession(site, ctx);
    for (const each of isTgt(tgt) ? [tgt, ...sessionIds] : sessionIds) add(each);
    throw new RequestError('logout-failed');
  };
}
