import { pino } from 'pino';
import { expect, onTestFinished, test, vi } from 'vitest';
import { MINUTE, SECOND } from './clock.js';
import { repeat } from './repeat.js';

test('a long outage is logged at its start, every five minutes with its present cause, and at its end', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  onTestFinished(() => void vi.useRealTimers());
  const log = [];
  let cause = 'connection refused';
  const job = repeat(
    'sample',
    SECOND,
    pino({}, { write: (line) => log.push(JSON.parse(line)) }),
    async () => {
      if (cause) throw new Error(cause);
    },
  );
  await vi.advanceTimersByTimeAsync(MINUTE);
  cause = 'wrong password';
  await vi.advanceTimersByTimeAsync(5 * MINUTE);
  cause = '';
  await vi.advanceTimersByTimeAsync(SECOND);
  await job.stop();
  expect(log.map(({ err, msg }) => err?.message ?? msg)).toEqual([
    'connection refused',
    'wrong password',
    'background job recovered',
  ]);
});
