import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { createServer } from 'node:net';
import {
  createBrowser,
  createCertificates,
  type Daemon,
  findProgram,
  freePort,
  isListening,
  scratchFile,
  startDaemon,
  startRecordingApp,
  startServer,
} from '@hallpass/test-rig';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { createOutbound } from '../../src/system/outbound.js';
import { loadSettings } from '../../src/system/settings/load.js';
import { PASSWORD } from '../support/hallpass.js';
import { startSmtp } from '../support/smtp.js';

const [own, extra] = await Promise.all([createCertificates(), createCertificates()]);
const apps = await Promise.all([own, extra, undefined, undefined].map((tls) => startRecordingApp({ tls })));
const [ownApp, extraApp, plainApp, nearApp] = apps;
afterAll(() => Promise.all(apps.map((app) => app.stop())));

/** Enters each app, signs out, and waits until each has been told. */
async function signOutOf(visited, env) {
  const services = Object.fromEntries(visited.map(({ url }, index) => [`app${index}`, { url }]));
  const server = await startServer({ env, apply: { users: { alice: { password: PASSWORD } }, services } });
  onTestFinished(() => server.stop());
  const browser = createBrowser({ follow: false });
  await browser.submit(await browser.fetch(`${server.url}/login`), { username: 'alice', password: PASSWORD });
  const tickets = [];
  for (const { url } of visited) {
    const { location } = await browser.fetch(`${server.url}/login?service=${url}/`);
    tickets.push(new URL(location).searchParams.get('ticket'));
    await browser.fetch(`${server.url}/serviceValidate?service=${url}/&ticket=${tickets.at(-1)}`);
  }
  await browser.fetch(`${server.url}/logout`);
  await expect.poll(() => visited.map((app) => app.logouts().at(-1)?.ticket)).toEqual(tickets);
  return server;
}

test('SSO_OUTBOUND_CA and NODE_EXTRA_CA_CERTS are both trusted, for apps and for mail', async () => {
  const smtp = await startSmtp({ key: extra.key, cert: extra.cert, disabledCommands: ['AUTH'] });
  onTestFinished(smtp.stop);
  const server = await signOutOf([ownApp, extraApp], {
    SSO_OUTBOUND_CA: own.caFile,
    NODE_EXTRA_CA_CERTS: extra.caFile,
    SSO_MAIL_URL: smtp.settings.url,
    SSO_MAIL_FROM: smtp.settings.from,
    HTTPS_PROXY: `http://127.0.0.1:${await freePort()}`,
  });
  expect((await server.cli(['doctor'])).stdout).toContain('The SMTP server answers');
});

function sender(url) {
  const outbound = createOutbound(own.ca, { url, except: [] });
  onTestFinished(outbound.close);
  return (app) => outbound.send({ url: app.url, method: 'GET' });
}

describe.skipIf(!findProgram('tinyproxy'))('through a proxy', () => {
  let proxy: Daemon;
  let address: string;
  beforeAll(async () => {
    const port = await freePort();
    address = `127.0.0.1:${port}`;
    const settings = scratchFile('tinyproxy.conf', `Listen 127.0.0.1\nPort ${port}\nBasicAuth sso secret\n`);
    proxy = await startDaemon(findProgram('tinyproxy'), ['-d', '-c', settings], {
      ready: () => isListening(port),
    });
    return () => proxy.kill();
  });

  test('logout messages arrive over HTTPS and HTTP, and an exception is called directly', async () => {
    await signOutOf([ownApp, plainApp, nearApp], {
      SSO_OUTBOUND_CA: own.caFile,
      SSO_OUTBOUND_PROXY_URL: `http://sso:secret@${address}`,
      SSO_OUTBOUND_PROXY_EXCEPT: `.example.test, 127.0.0.1:${nearApp.port}`,
      NO_PROXY: '*',
    });
    expect(proxy.logs()).toContain(`CONNECT 127.0.0.1:${ownApp.port}`);
    expect(plainApp.requests.at(-1).headers.via).toContain('tinyproxy');
    expect(nearApp.requests.at(-1).headers.via).toBeUndefined();
    expect(
      apps.flatMap(({ requests }) => requests).filter(({ headers }) => headers['proxy-authorization']),
    ).toEqual([]);
  });

  test("the app's certificate is still checked", async () => {
    await expect(sender(`http://sso:secret@${address}`)(extraApp)).rejects.toThrow(/certificate/);
  });

  test("a proxy's refusal is not taken for the app's answer", async () => {
    const send = sender(`http://${address}`);
    await expect(send(ownApp)).rejects.toThrow(/Proxy.*407/);
    await expect(send(plainApp)).rejects.toThrow(/Proxy.*407/);
  });
});

test('a proxy that is down or silent fails the call, which does not go round it', async () => {
  const before = ownApp.requests.length;
  const port = await freePort();
  await expect(sender(`http://127.0.0.1:${port}`)(ownApp)).rejects.toThrow(/ECONNREFUSED/);
  const silent = createServer((socket) => socket.resume());
  onTestFinished(() => void silent.close());
  await once(silent.listen(port, '127.0.0.1'), 'listening');
  await expect(sender(`http://127.0.0.1:${port}`)(ownApp)).rejects.toThrow(/timeout/i);
  expect(ownApp.requests).toHaveLength(before);
});

test('the time limit also holds while the connection is being made', async () => {
  const silent = createServer((socket) => socket.resume());
  await once(silent.listen(0, '127.0.0.1'), 'listening');
  const outbound = createOutbound(undefined);
  onTestFinished(() => outbound.close().then(() => void silent.close()));
  const url = `https://127.0.0.1:${silent.address().port}`;
  await expect(outbound.fetch(url, { timeout: 50 })).rejects.toMatchObject({ name: 'TimeoutError' });
});

test.each([
  ['SSO_OUTBOUND_PROXY_URL', 'proxy.example.test:3128'],
  ['SSO_OUTBOUND_PROXY_URL', 'socks5://proxy.example.test'],
  ['SSO_OUTBOUND_PROXY_URL', 'http://sso:100%@proxy.example.test'],
  ['SSO_OUTBOUND_PROXY_URL', 'http://sso@proxy.example.test'],
  ['SSO_OUTBOUND_PROXY_EXCEPT', '10.0.0.0/8'],
  ['SSO_OUTBOUND_PROXY_EXCEPT', 'https://wiki.example.test'],
])('%s=%s is refused by name', async (name, value) => {
  await expect(loadSettings({ [name]: value })).rejects.toThrow(new RegExp(`^${name}: .*such as`));
});

test('a fetched answer is read whole, follows no redirect, and is refused past its limit', async () => {
  const server = createHttpServer(({ url }, response) =>
    response
      .writeHead(url === '/moved' ? 302 : 200, { location: '/' })
      .end('x'.repeat(url === '/large' ? 2 ** 20 + 1 : 3)),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const outbound = createOutbound(undefined);
  onTestFinished(() => outbound.close().then(() => server.close()));
  const url = `http://127.0.0.1:${server.address().port}`;
  expect(await (await outbound.fetch(url)).text()).toBe('xxx');
  expect((await outbound.fetch(`${url}/moved`)).status).toBe(302);
  await expect(outbound.fetch(`${url}/large`)).rejects.toThrow('larger than 1 MB');
});

test('a body that never ends fails a fetch, and changes nothing where the status is the answer', async () => {
  const server = createHttpServer((_request, response) => {
    response.writeEarlyHints({ link: '</a.css>; rel=preload' });
    response.writeHead(202).write('x');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const outbound = createOutbound(undefined);
  onTestFinished(() => outbound.close().then(() => server.close()));
  const url = `http://127.0.0.1:${server.address().port}`;
  expect(await outbound.send({ url, method: 'GET' })).toBe(202);
  await expect(outbound.fetch(url, { timeout: 200 })).rejects.toThrow(/timeout/);
});
