import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import {
  createBrowser,
  createCertificates,
  findProgram,
  freePort,
  hasPostgres,
  runOrThrow,
  startDaemon,
  startPostgres,
  startRecordingApp,
  startRedis,
} from './index.js';

test('a daemon that exits at once is reported with its output', async () => {
  const starting = startDaemon('sh', ['-c', 'echo no such setting; exit 3'], { ready: () => false });
  await expect(starting).rejects.toThrow(/did not start:\nno such setting/);
});

test('the browser submits hidden inputs, keeps cookies and loses session cookies when reopened', async () => {
  const port = await freePort();
  const server = createServer(async (request, response) => {
    response.setHeader('set-cookie', ['short=1', 'long=2; Max-Age=60']);
    if (request.method === 'POST')
      response.end(`${request.url} ${request.headers.cookie} ${await text(request)}`);
    else if (request.url === '/') response.writeHead(302, { location: '/form' }).end();
    else
      response.end(`<form method=post action="/to?a=1&amp;b=2"><input type=hidden name=t value="x&amp;&#34;y">
        <input name=user><input type=checkbox name=remember></form>`);
  }).listen(port, '127.0.0.1');
  onTestFinished(() => server.close());

  const browser = createBrowser();
  const answer = await browser.submit(await browser.fetch(`http://127.0.0.1:${port}/`), { user: 'alice' });
  expect(answer.body).toBe('/to?a=1&b=2 short=1; long=2 t=x%26%22y&user=alice');
  browser.reopen();
  expect(browser.cookies(answer.url).map((cookie) => cookie.key)).toEqual(['long']);
});

test('the recording app counts only the logout messages that it accepted', async () => {
  const tls = await createCertificates();
  const app = await startRecordingApp({ tls });
  onTestFinished(app.stop);
  const post = (ticket: string, ca?: string) =>
    createBrowser({ ca }).fetch(app.url, {
      form: { logoutRequest: `<SessionIndex>${ticket}</SessionIndex>` },
    });

  await expect(post('untrusted')).rejects.toThrow(/certificate/);
  app.respond(500);
  await post('failed', tls.ca);
  await app.stop();
  await expect(post('down', tls.ca)).rejects.toThrow(/ECONNREFUSED/);
  await app.start();
  app.respond();
  await post('accepted', tls.ca);
  expect(app.logouts().map((message) => message.ticket)).toEqual(['accepted']);
});

describe.skipIf(!findProgram('redis-server'))('Redis', () => {
  test('keeps its data across kill -9 with persistence, behind TLS and a password', async () => {
    const redis = await startRedis({ persistence: true, password: 'p@ss', tls: await createCertificates() });
    onTestFinished(redis.stop);
    await redis.command('SET', 'key', 'value');
    await redis.kill();
    await redis.start();
    expect(await redis.command('GET', 'key')).toBe('value');
  });
});

describe.skipIf(!hasPostgres())('PostgreSQL', () => {
  test('freezes with its backends, and keeps a database across a restart', async () => {
    const postgres = await startPostgres();
    onTestFinished(postgres.stop);
    const url = await postgres.createDatabase();
    await postgres.sql('CREATE TABLE t AS SELECT 7', url);
    const backend = await postgres.sql(
      "SELECT pid FROM pg_stat_activity WHERE backend_type = 'checkpointer'",
    );
    postgres.freeze();
    await expect.poll(() => runOrThrow('ps', ['-o', 'state=', '-p', backend])).toContain('T');
    await postgres.restart();
    expect(await postgres.sql('SELECT * FROM t', url)).toBe('7');
  });
});
