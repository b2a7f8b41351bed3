import { connect as connectTo } from 'node:net';
import { text } from 'node:stream/consumers';
import { findProgram, startRedis } from '@hallpass/test-rig';
import { Redis } from 'ioredis';
import { describe, expect, onTestFinished, test } from 'vitest';
import { memoryStore, redisStore } from '../../src/index.js';
import { AS_JSON, json, STAY, startApp } from '../support/app.js';
import { logoutMessage, success } from '../support/cas-server.js';
import { FRAMEWORKS, WITH_ROUTERS } from '../support/frameworks.js';

const FORM = 'application/x-www-form-urlencoded';
const post = (type, body, headers) => ({
  method: 'POST',
  headers: { 'content-type': type, ...headers },
  body,
});

describe.each(FRAMEWORKS)('$name', (framework) => {
  test('logout ends both sessions and lands on the login form', async () => {
    const events = [];
    const { cas, signedIn } = await startApp(framework, { onLogout: (event) => events.push(event) });
    const visitor = await signedIn('alice');
    expect(await visitor.open('/logout')).toMatchObject({
      status: 200,
      body: expect.stringContaining('Password?'),
    });
    expect(cas.callsTo('/logout')).toHaveLength(1);
    expect(events).toMatchObject([{ username: 'alice', source: 'app' }]);
  });

  test('a local logout leaves the server alone and offers to sign in', async () => {
    const { cas, signedIn } = await startApp(framework, { logout: { scope: 'local' } });
    const visitor = await signedIn('alice');
    const page = await visitor.open('/logout', { form: {} });
    expect(await visitor.status('/', AS_JSON)).toBe(401);
    expect(cas.callsTo('/logout')).toEqual([]);
    expect(json(await visitor.fetch(page.html.querySelector('a').getAttribute('href'))).username).toBe(
      'alice',
    );
  });

  test('a local logout lands on returnTo, whatever script its query is in', async () => {
    const { url, signedIn } = await startApp(framework, {
      logout: { scope: 'local', returnTo: '/?say=再见' },
    });
    const page = await (await signedIn('alice')).open('/logout', STAY);
    expect(page.headers.get('location')).toBe(`${url}/?say=%E5%86%8D%E8%A7%81`);
  });

  test("a central logout waits for the server's message, which runs the hook", async () => {
    const events = [];
    const app = await startApp(framework, {
      middleware: (sso) => [
        sso.logout({ path: '/leave', scope: 'central', returnTo: '/bye' }),
        sso.security(),
      ],
      onLogout: (event) => events.push(event),
    });
    const visitor = await app.signedIn('alice');
    expect(await visitor.open('/leave')).toMatchObject({ status: 200, url: `${app.url}/bye` });
    await app.sendLogout(visitor.ticket);
    expect(await visitor.status('/', AS_JSON)).toBe(401);
    expect(events).toMatchObject([{ username: 'alice', source: 'server' }]);
  });

  test('a script is told where to send the browser, and a failing hook undoes nothing', async () => {
    const onLogout = () => Promise.reject(new Error('hook'));
    const { cas, signedIn, errors } = await startApp(framework, { onLogout });
    const visitor = await signedIn('alice');
    expect(json(await visitor.open('/logout', AS_JSON)).logoutUrl).toContain(`${cas.url}/logout?service=`);
    expect(await visitor.status('/', AS_JSON)).toBe(401);
    expect(errors).toMatchObject([{ message: 'hook' }]);
  });

  describe.each(WITH_ROUTERS.includes(framework) ? [false, true] : [false])('body parser: %s', (parser) => {
    test('a logout message in any form ends its own session only', async () => {
      const app = await startApp(framework, { parser });
      const bystander = await app.signedIn('alice');
      const forms = [
        (xml) => post(FORM, `logoutRequest=${encodeURIComponent(xml)}`),
        (xml) => post(FORM, `logoutRequest=${xml.replaceAll('=', '%3D').replaceAll(' ', '+')}`),
        (xml) => post(FORM, xml),
        (xml) => post('text/xml', `<?xml version="1.0"?>\n${xml}`),
        (xml) => post('application/octet-stream', xml.replaceAll('samlp:', '')),
      ];
      for (const form of forms) {
        const visitor = await app.signedIn('alice');
        expect(await app.browser().status('/callback?state=x', form(logoutMessage(visitor.ticket)))).toBe(
          200,
        );
        expect(await visitor.status('/', AS_JSON)).toBe(401);
      }
      expect((await app.sendLogout('ST-unknown')).status).toBe(200);
      expect(await bystander.status('/', AS_JSON)).toBe(200);
    });

    test('DTDs, large bodies and junk are refused', async () => {
      const app = await startApp(framework, { parser });
      const visitor = await app.signedIn('alice');
      const xml = logoutMessage(visitor.ticket);
      const send = (body, headers) => app.browser().status('/callback', post('text/xml', body, headers));
      expect(await send(`<!DOCTYPE x [<!ENTITY a "b">]>${xml}`)).toBe(400);
      expect(await send(xml + ' '.repeat(17_000))).toBe(413);
      expect(await send(xml + ' '.repeat(17_000), { 'transfer-encoding': 'chunked' })).toBe(413);
      for (const junk of [
        '',
        '<a',
        '<a/>',
        logoutMessage(''),
        `${'<a>'.repeat(2000)}${'</a>'.repeat(2000)}`,
      ]) {
        expect(await send(junk)).toBe(400);
      }
      expect(await visitor.status('/', AS_JSON)).toBe(200);
    });
  });

  test('a prefetch of the logout or of a sign-in link changes nothing', async () => {
    const { sso, browser, signedIn } = await startApp(framework);
    const visitor = await signedIn('alice');
    for (const headers of [
      { 'sec-purpose': 'prefetch;prerender' },
      { purpose: 'prefetch' },
      { 'x-moz': 'prefetch' },
      { 'next-router-prefetch': '1', rsc: '1' },
      { 'next-url': '/', 'sec-fetch-dest': 'empty' },
    ]) {
      const pages = [
        await visitor.open('/logout', { headers }),
        await browser().fetch(sso.loginUrl(), { headers }),
      ];
      expect(pages.map((page) => [page.status, page.headers.get('set-cookie')])).toEqual([
        [403, null],
        [403, null],
      ]);
    }
    expect(await visitor.status('/', AS_JSON)).toBe(200);
  });

  test.each([
    ['an endless', 'POST', 'x'.repeat(20_000), 413],
    ['a slow', 'POST', 'x', 408],
    ['an unwanted', 'PUT', 'x', 405],
  ])('%s body at the callback gets its connection closed', async (_name, method, chunk, status) => {
    const { url } = await startApp(framework, { timeoutSeconds: status === 408 ? 0.05 : 30 });
    const socket = connectTo(new URL(url).port, '127.0.0.1');
    const head = `${method} /callback HTTP/1.1\r\nHost: app\r\nTransfer-Encoding: chunked\r\n\r\n`;
    socket.write(`${head}${chunk.length.toString(16)}\r\n${chunk}\r\n`);
    expect(await text(socket)).toMatch(new RegExp(`^HTTP/1.1 ${status} .*connection: close`, 'is'));
  });

  test('logins that each worked are never taken for a loop', async () => {
    const app = await startApp(framework);
    const visitor = app.browser('alice');
    for (let count = 0; count < 5; count++) {
      expect(await visitor.status('/')).toBe(200);
      await app.sendLogout(app.cas.issued.at(-1));
    }
  });

  test('a logout message that arrives during the callback ends the session', async () => {
    const app = await startApp(framework);
    app.cas.overrides['/p3/serviceValidate'] = async ({ query }) => {
      await app.sendLogout(query.ticket);
      return success('alice');
    };
    const visitor = app.browser('alice');
    await visitor.open('/page', { follow: (target) => target !== `${app.url}/page` });
    expect(await visitor.status('/page', AS_JSON)).toBe(401);
  });

  test.each(['%20', '%0A', '%00'])('padding a ticket with %s does not escape its logout', async (padding) => {
    const app = await startApp(framework);
    // As a server that trims its parameters would answer.
    app.cas.overrides['/p3/serviceValidate'] = () => success('alice');
    const visitor = app.browser('alice');
    const { location } = await visitor.open('/page', { follow: (target) => !target.includes('/callback?') });
    await visitor.fetch(location + padding, STAY);
    await app.sendLogout(app.cas.issued[0]);
    expect(await visitor.status('/page', AS_JSON)).toBe(401);
  });

  test("apps that share a store do not accept each other's cookies", async () => {
    const shared = { store: memoryStore(), cookieName: 'sid' };
    const [first, second] = [await startApp(framework, shared), await startApp(framework, shared)];
    expect((await (await first.signedIn('alice')).fetch(second.url, STAY)).status).toBe(302);
  });
});

describe.skipIf(!findProgram('redis-server'))('two nodes on Redis', () => {
  async function startNodes(options) {
    const redis = await startRedis();
    onTestFinished(redis.stop);
    const connect = () => {
      const client = new Redis(redis.url).on('error', () => {});
      onTestFinished(() => client.disconnect());
      return redisStore(client, { timeoutSeconds: options?.timeoutSeconds ?? 30 });
    };
    const a = await startApp(FRAMEWORKS[0], { store: connect(), rules: [['/leave', 'logout[local]']] });
    const b = await startApp(FRAMEWORKS[3], { store: connect(), cas: a.cas, appUrl: a.url });
    return { redis, a, b };
  }

  test('a login on one is known to the other, and a logout message to the other ends it', async () => {
    const { a, b } = await startNodes();
    const visitor = await a.signedIn('alice');
    expect(json(await visitor.fetch(b.url))).toMatchObject({ username: 'alice', roles: ['editor', 'staff'] });
    await b.sendLogout(visitor.ticket);
    expect(await visitor.status('/', AS_JSON)).toBe(401);
  });

  test('a request costs one command, and Redis holds no cookie or ticket', async () => {
    const { redis, a } = await startNodes();
    const visitor = await a.signedIn('alice');
    const key = await redis.command('RANDOMKEY');
    const stored = key + (await redis.command('GET', key));
    const secret = visitor
      .cookies(a.url)
      .find(({ key }) => !key.includes('.'))
      .value.split('.')[1];
    expect([stored.includes('alice'), stored.includes(secret), stored.includes(visitor.ticket)]).toEqual([
      true,
      false,
      false,
    ]);

    await redis.command('CONFIG', 'RESETSTAT');
    await visitor.open('/');
    await visitor.open('/leave');
    const calls = (await redis.command('INFO', 'commandstats')).match(/cmdstat_\w+:calls=\d+/g);
    expect(calls.toSorted()).toEqual(['cmdstat_getex:calls=1', 'cmdstat_set:calls=1']);
  });

  test("a stranger's logout message is kept only as long as a callback can run", async () => {
    const { redis, a } = await startNodes();
    await a.sendLogout('ST-unknown');
    const seconds = Number(await redis.command('TTL', await redis.command('RANDOMKEY')));
    expect(seconds).toBeGreaterThan(0);
    expect(seconds).toBeLessThanOrEqual(60);
  });

  test('with Redis frozen pages and logout messages get 503, logout goes on, and service resumes', async () => {
    const { redis, a } = await startNodes({ timeoutSeconds: 1 });
    const [stays, leaves] = [await a.signedIn('alice'), await a.signedIn('bob')];
    redis.freeze();
    const pages = await Promise.all([stays.open('/'), a.sendLogout('ST-1'), leaves.open('/logout', STAY)]);
    expect(pages.map(({ status }) => status)).toEqual([503, 503, 302]);
    redis.thaw();
    await expect.poll(() => stays.status('/', AS_JSON)).toBe(200);
    expect(await leaves.status('/', AS_JSON)).toBe(401);
  });
});
