// Forward-auth checks a second, beside bare Koa.
import { fileURLToPath } from 'node:url';
import { createBrowser, freePort, isListening, type SsoServer, startDaemon } from '@hallpass/test-rig';
import { drive, SERVICE, send } from './driver.js';
import { ALICE, startHallpass } from './hallpass.js';
import { inTurns, rounded } from './measure.js';

/** Plays the proxy through a sign-in, and gives the cookies of the app's host. */
async function passFor(server: SsoServer): Promise<string> {
  const [onApp, onServer] = [createBrowser({ follow: false }), createBrowser({ follow: false })];
  const check = `${server.url}/forward-auth/app`;
  const ask = (path: string): ReturnType<typeof onApp.fetch> =>
    onApp.fetch(check, {
      headers: { 'x-forwarded-method': 'GET', 'x-forwarded-uri': path, accept: 'text/html' },
    });
  const form = await onServer.fetch((await ask('/')).location ?? '');
  const { pathname, search } = new URL((await onServer.submit(form, ALICE)).location ?? '');
  await ask(pathname + search);
  return onApp.jar.getCookieStringSync(check);
}

function checker(url: string, cookie: string): () => Promise<Record<'perSecond' | 'p99', number>> {
  async function check(): Promise<void> {
    const { status } = await send(`${url}/forward-auth/app`, cookie);
    if (status !== 200) throw new Error(`a check got ${status}`);
  }
  return (): ReturnType<typeof drive> => drive(check, 2).then(() => drive(check, 5));
}

export async function benchForwardAuth(): Promise<void> {
  const port = await freePort();
  const script = fileURLToPath(new URL('bare-koa.js', import.meta.url));
  const bare = await startDaemon(process.execPath, [script, `${port}`], { ready: () => isListening(port) });
  const [embedded, onRedis] = [await startHallpass('embedded'), await startHallpass('Redis')];
  for (const server of [embedded, onRedis])
    await server.apply({ services: { app: { url: SERVICE, forwardAuth: true } } });
  // A restart makes sure that each has read the change.
  await Promise.all([embedded.restart(), onRedis.restart()]);
  const cookie = await passFor(embedded);
  const results = await inTurns({
    embedded: checker(embedded.url, cookie),
    Redis: checker(onRedis.url, await passFor(onRedis)),
    'bare Koa': checker(`http://127.0.0.1:${port}`, cookie),
  });
  await Promise.all([bare, embedded, onRedis].map((server) => server.stop()));
  const rows = Object.entries(results).map(([name, { perSecond, p99 }]) => [
    name,
    {
      'checks/s': rounded(perSecond),
      'p99 ms': rounded(p99, 1),
      '% of bare Koa': rounded((100 * perSecond) / results['bare Koa'].perSecond),
    },
  ]);
  console.table(Object.fromEntries(rows));
}
