// The server's log: JSON lines on standard output. A reader that stalls or a disk that is full costs lines, never service.
import { writeSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { type Logger, pino, stdTimeFunctions } from 'pino';
import { SECOND } from '../system/clock.js';
import { messageOf } from '../system/errors.js';

export interface ServerLog {
  logger: Logger;
  /** Since the start. */
  droppedLines(): number;
  /** Gives lines that are still waiting a moment to leave, before the process ends. */
  drain(): Promise<void>;
}

const MOST_WAITING_BYTES = 512 * 1024;
const RETRY_INTERVAL = 20;
const DRAIN_LIMIT = SECOND;

/** pino's own destination either blocks until the reader returns, or keeps the process alive for it at exit. */
export function openServerLog(level: string): ServerLog {
  // The first use of `process.stdout` makes a pipe or a socket non-blocking, so a write to a full one fails at once.
  const { fd } = process.stdout;
  const waiting: Buffer[] = [];
  let waitingBytes = 0;
  let cause = '';
  let dropped = 0;
  let reported = 0;

  function write(line: string): void {
    // Once a line is dropped, so are all until the rest has left. The log then has one gap, with its report right there.
    if (waitingBytes >= MOST_WAITING_BYTES || dropped > reported) {
      dropped++;
      return;
    }
    const bytes = Buffer.from(line);
    waitingBytes += bytes.length;
    if (waiting.push(bytes) === 1) flush();
  }

  function flush(): void {
    try {
      for (let [next] = waiting; next; [next] = waiting) {
        const written = writeSync(fd, next);
        waitingBytes -= written;
        if (written === next.length) waiting.shift();
        else waiting[0] = next.subarray(written);
      }
    } catch (error) {
      const isStalled = (error as NodeJS.ErrnoException).code === 'EAGAIN';
      cause = isStalled ? 'its reader did not keep up' : messageOf(error);
      setTimeout(flush, RETRY_INTERVAL).unref();
      return;
    }
    const lines = dropped - reported;
    reported = dropped;
    if (lines > 0) logger.error({ lines, cause }, 'lines were dropped, as the log could not be written');
  }

  const logger = pino(
    { level, timestamp: stdTimeFunctions.isoTime, formatters: { level: (level): object => ({ level }) } },
    { write },
  );
  return {
    logger,
    droppedLines: (): number => dropped,
    async drain(): Promise<void> {
      for (let waited = 0; waiting.length > 0 && waited < DRAIN_LIMIT; waited += RETRY_INTERVAL)
        await delay(RETRY_INTERVAL);
    },
  };
}
