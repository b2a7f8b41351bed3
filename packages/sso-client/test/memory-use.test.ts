import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { startApp } from './support/app.js';
import { FRAMEWORKS } from './support/frameworks.js';

const REQUESTS = 300;
const PADDING = 'x'.repeat(15_000);

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

function heapInUse() {
  collectGarbage();
  return process.memoryUsage().heapUsed;
}

test.each([
  ['a session cookie', (id) => ['/logout', { cookie: `sid=${id}.${id}; other=${PADDING}` }]],
  ['a proxy-granting ticket', (id) => [`/callback/proxy?pgtIou=${id}&pgtId=${id}&other=${PADDING}`]],
])('keeping %s does not keep the long request that brought it', async (_name, requestFor) => {
  const { raw } = await startApp(FRAMEWORKS[0], { cookieName: 'sid', requestProxyTickets: true });
  async function sendBatch(letter) {
    for (let index = 0; index < REQUESTS; index++) {
      const { status } = await raw(...requestFor(String(index).padStart(43, letter)));
      expect(status).toBeLessThan(400);
    }
  }
  // The first batch leaves compiled code on the heap.
  await sendBatch('a');
  const before = heapInUse();
  await sendBatch('b');
  expect((heapInUse() - before) / REQUESTS).toBeLessThan(PADDING.length / 2);
});
