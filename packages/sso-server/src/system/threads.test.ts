import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { scratchDir } from '@hallpass/test-rig';
import { expect, onTestFinished, test } from 'vitest';
import { UnavailableError } from './errors.js';
import { createThreads } from './threads.js';

const ECHO = `import { parentPort } from 'node:worker_threads';
  parentPort.on('message', ({ id, job }) => job === 'hang' || parentPort.postMessage({ id, result: job }));`;

function start(source) {
  const threads = createThreads();
  onTestFinished(threads.close);
  const program = pathToFileURL(join(scratchDir({ 'thread.mjs': source }), 'thread.mjs'));
  return { threads, program, run: (job) => threads.of(program).run(job) };
}

test.each([
  ['throw new Error("broken")', 'broken'],
  ['process.exit(3)', 'exit code 3'],
])('a thread that ends by %s fails what waits, and the next job gets a new one', async (source, why) => {
  const { program, run } = start(source);
  const error = await run('first').catch((thrown) => thrown);
  expect([error, error.message]).toEqual([expect.any(UnavailableError), expect.stringContaining(why)]);

  writeFileSync(program, ECHO);
  expect(await run('second')).toBe('second');
});

test("a job with no answer does not get another's, and fails at the close", async () => {
  const { threads, run } = start(ECHO);
  const hanging = run('hang').catch((thrown) => thrown);
  expect(await run('next')).toBe('next');
  await threads.close();
  expect(await hanging).toBeInstanceOf(UnavailableError);
});
