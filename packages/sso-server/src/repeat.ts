// Background work on a timer: one run at a time, and a failure never ends the loop.
import type { Logger } from 'pino';

export interface Job {
  /** Resolves when the run under way, if any, has finished. */
  stop(): Promise<void>;
}

export interface RepeatingJob extends Job {
  /** Runs now, or as soon as the run under way has finished. */
  wake(): void;
}

/** Runs `work` at once, then `interval` ms after each run. An outage is logged when it starts and when it ends. */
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
  let failing = false;

  async function attempt(): Promise<void> {
    try {
      await work(stopping.signal);
      if (failing) logger.info({ job: name }, 'background job recovered');
      failing = false;
    } catch (error) {
      if (!failing && !stopping.signal.aborted) {
        logger.error({ job: name, err: error }, 'background job failed; it will keep trying');
      }
      failing = true;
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
    wake,
    async stop(): Promise<void> {
      stopping.abort();
      clearTimeout(timer);
      await running;
    },
  };
}
