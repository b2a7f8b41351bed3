// Heap kept for each request whose cookie or ticket the SDK stores, when the rest of the request is long and when it is
// short. V8 keeps a whole string alive for a slice of it, so storing a slice would let anyone fill the heap.
// Goal: a long request keeps less than twice what a short one does. The package must be built.
import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { createSso } from '@hallpass/sso-client/koa';
import Koa from 'koa';

/** Three batches together must fit the SDK's cache of cookies, or old entries would make room for new ones. */
const REQUESTS = 600;
const LONG = 'x'.repeat(15_000);

/** Each gives the path and the headers of a request that makes the SDK store `id`. */
const KINDS = {
  'session cookie': (id, padding) => ['/logout', { cookie: `sid=${id}.${id}; other=${padding}` }],
  'proxy-granting ticket': (id, padding) => [`/callback/proxy?pgtIou=${id}&pgtId=${id}&other=${padding}`],
};

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

function heapInUse() {
  collectGarbage();
  return process.memoryUsage().heapUsed;
}

async function startApp() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const appUrl = `http://127.0.0.1:${server.address().port}`;
  // Neither kind of request calls the sign-in server.
  const sso = createSso({ serverUrl: `${appUrl}/cas`, appUrl, cookieName: 'sid', requestProxyTickets: true });
  server.on('request', new Koa().use(sso.callback()).use(sso.logout()).callback());
  return { server, appUrl };
}

async function bytesKept(appUrl, requestFor, batch, padding) {
  const before = heapInUse();
  for (let index = 0; index < REQUESTS; index++) {
    const [path, headers] = requestFor(String(index).padStart(43, batch), padding);
    const [response] = await once(get(appUrl + path, { headers }), 'response');
    if (response.statusCode >= 400) throw new Error(`The app answered ${response.statusCode}`);
    await once(response.resume(), 'end');
  }
  return Math.round((heapInUse() - before) / REQUESTS);
}

for (const [name, requestFor] of Object.entries(KINDS)) {
  const { server, appUrl } = await startApp();
  // The first batch leaves compiled code on the heap.
  await bytesKept(appUrl, requestFor, 'a', LONG);
  const short = await bytesKept(appUrl, requestFor, 'b', 'x');
  const long = await bytesKept(appUrl, requestFor, 'c', LONG);
  server.close();
  console.log(
    `${name.padEnd(22)} ${(long / short).toFixed(1)} × (${long} bytes for a long request, ${short} for a short one)`,
  );
}
