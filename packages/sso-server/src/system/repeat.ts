// Background work on a timer: one run at a time, and a failure never ends the loop.
import type { Logger } from 'pino';
import { MINUTE } from './clock.js';
import { messageOf, UnavailableError } from './errors.js';

/** One or two failed runs may be a lost connection, which the next run makes anew. */
const KEEPS_FAILING = 3;
const REMINDER_INTERVAL = 5 * MINUTE;

export interface RepeatingJob {
  readonly name: string;
  /** Resolves when the run under way, if any, has finished. */
  stop(): Promise<void>;
  /** Runs now, or as soon as the run under way has finished. */
  wake(): void;
  /** Throws UnavailableError while the job keeps failing. */
  check(): void;
}

/** Why the job keeps failing, if it does. */
export function failureOf(job: RepeatingJob): string | undefined {
  try {
    job.check();
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

/**
 * Runs `work` at once, then `interval` ms after each run. An outage is logged when it starts and when it ends, and every
 * few minutes between, since its cause may change and its first line may have left the log.
 */
export function repeat(
  name: string,
  interval: number,
  logger: Logger,
  work: (stopping: AbortSignal) => Promise<void>,
): RepeatingJob {
  const stopping = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  let running: Promise<void> | undefined;
  let woken = false;
  let failures = 0;
  let cause: unknown;
  let loggedAt = 0;

  async function attempt(): Promise<void> {
    try {
      await work(stopping.signal);
      if (failures > 0) logger.info({ job: name, failures }, 'background job recovered');
      failures = 0;
    } catch (error) {
      failures++;
      cause = error;
      const isDue = failures === 1 || performance.now() - loggedAt >= REMINDER_INTERVAL;
      if (!isDue || stopping.signal.aborted) return;
      loggedAt = performance.now();
      logger.error({ job: name, failures, err: error }, 'background job failed; it will keep trying');
    }
  }

  function wake(): void {
    if (stopping.signal.aborted) return;
    woken = running !== undefined;
    if (woken) return;
    clearTimeout(timer);
    running = attempt().then((): void => {
      running = undefined;
      if (!stopping.signal.aborted) timer = setTimeout(wake, woken ? 0 : interval).unref();
    });
  }

  wake();
  return {
    name,
    wake,
    check(): void {
      if (failures >= KEEPS_FAILING)
        throw new UnavailableError(`${name} keeps failing: ${messageOf(cause)}`, { cause });
    },
    async stop(): Promise<void> {
      stopping.abort();
      clearTimeout(timer);
      await running;
    },
  };
}
