// Polls for a condition, so that nothing sleeps for a guessed time.
import { setTimeout as sleep } from 'node:timers/promises';

export type Check = () => boolean | Promise<boolean>;

/** A check that throws counts as "not yet"; its last error becomes the cause of the timeout. */
export async function waitUntil(what: string, check: Check, timeoutMs = 60_000): Promise<void> {
  const deadline = Date.now() + timeoutMs;
  let cause: unknown;
  do {
    try {
      if (await check()) return;
    } catch (error) {
      cause = error;
    }
    await sleep(25);
  } while (Date.now() < deadline);
  throw new Error(`Waited ${timeoutMs} ms for ${what}`, { cause });
}
