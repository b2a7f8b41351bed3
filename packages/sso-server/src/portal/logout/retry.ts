// Finishes the logouts that the store refused. The browser has lost its cookie, so the person cannot try again.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Hallpass } from '../../hallpass.js';
import { closeSession } from '../../sessions/close-session.js';
import { isTgt } from '../../sessions/login.js';
import { SECOND } from '../../system/clock.js';

const INTERVAL = SECOND;
/** While the store is down, a made-up TGT cannot be told from a real one. */
const MOST_WAITING = 10_000;

/** The list is in memory, since the store is what failed. It never keeps the process from ending. */
export function createLogoutRetry(hallpass: Hallpass): (tgt: string | undefined) => void {
  const waiting = new Set<string>();

  async function drain(): Promise<void> {
    for (const tgt of waiting) {
      const ended = await closeSession(hallpass, tgt).then(
        () => true,
        () => false,
      );
      if (!ended) await sleep(INTERVAL, undefined, { ref: false });
      waiting.delete(tgt);
      // The loop meets it again after the others, so one that always fails holds up none of them.
      if (!ended) waiting.add(tgt);
    }
  }

  return (tgt: string | undefined): void => {
    if (!isTgt(tgt) || waiting.has(tgt) || waiting.size >= MOST_WAITING) return;
    // The text is copied, since V8 keeps a whole header alive for as long as a slice of it is.
    waiting.add(Buffer.from(tgt).toString());
    if (waiting.size === 1) void drain();
  };
}
