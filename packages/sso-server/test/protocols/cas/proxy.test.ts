import { once } from 'node:events';
import { createServer } from 'node:https';
import { createCertificates, startRecordingApp } from '@hallpass/test-rig';
import { afterAll, afterEach, expect, onTestFinished, test } from 'vitest';
import { PASSWORD, startHallpass } from '../../support/hallpass.js';

const trusted = await createCertificates();
const apps = await Promise.all([
  startRecordingApp({ tls: trusted }),
  startRecordingApp({ tls: trusted }),
  startRecordingApp({ tls: await createCertificates() }),
]);
const [portal, api, stranger] = apps;
const CALLBACK = `${portal.url}/pgt`;
const sso = await startHallpass({
  settings: { outboundCa: trusted.caFile },
  apply: {
    roles: { staff: {} },
    users: { alice: { password: PASSWORD, attributes: { mail: 'alice@example.test' } } },
    services: {
      portal: { url: portal.url, proxyCallbacks: [CALLBACK, stranger.url] },
      api: { url: api.url, release: ['mail'], proxyCallbacks: [{ pattern: `${api.url}/p.t` }] },
      mailbox: { pattern: 'imap://mail\\.test' },
      payroll: { url: 'https://payroll.test/', access: { roles: ['staff'] } },
      vault: { url: 'https://vault.test/', requireCredentials: true },
    },
  },
});
afterEach(() => portal.respond());
afterAll(() => Promise.all([sso.stop(), ...apps.map((app) => app.stop())]));
const { browser } = await sso.signIn('alice');

const validateWith = async (pgtUrl, from = browser) =>
  sso.validate(portal.url, await sso.ticketFor(from, portal.url), { pgtUrl });
const pgtOf = (app, { proxyGrantingTicket }) =>
  app.requests
    .find(({ url }) => url.searchParams.get('pgtIou') === proxyGrantingTicket)
    .url.searchParams.get('pgtId');

async function proxy(pgt, targetService) {
  const xml = await (await fetch(sso.at('/proxy', { pgt, targetService }))).text();
  return (
    /<cas:proxySuccess>\s*<cas:proxyTicket>(.+)</.exec(xml)?.[1] ??
    /<cas:proxyFailure code="(\w+)"/.exec(xml)[1]
  );
}

test('a chain lists its proxies latest first, and each link gets its own attributes', async () => {
  const first = await validateWith(`${CALLBACK}?keep=me`);
  expect(first.proxyGrantingTicket).toMatch(/^PGTIOU-[A-Za-z0-9]{29}$/);
  expect(portal.requests.at(-1).url.searchParams.get('keep')).toBe('me');

  const second = await sso.validate(
    api.url,
    await proxy(pgtOf(portal, first), api.url),
    { pgtUrl: `${api.url}/pgt` },
    '/p3/proxyValidate',
  );
  expect(second).toMatchObject({
    user: 'alice',
    attributes: { mail: ['alice@example.test'] },
    proxies: [`${CALLBACK}?keep=me`],
  });

  const ticket = await proxy(pgtOf(api, second), 'imap://mail.test');
  const xml = await (await fetch(sso.at('/proxyValidate', { service: 'imap://mail.test', ticket }))).text();
  expect(xml).toContain(
    `</cas:attributes>\n<cas:proxies>\n<cas:proxy>${api.url}/pgt</cas:proxy>\n<cas:proxy>${CALLBACK}?keep=me</cas:proxy>`,
  );
  expect(xml).not.toContain('alice@example.test');
});

test('only the proxy endpoints take a proxy ticket, and never with renew', async () => {
  const pgt = pgtOf(portal, await validateWith(CALLBACK));
  expect(await sso.validate(api.url, await proxy(pgt, api.url))).toMatchObject({
    code: 'INVALID_TICKET_SPEC',
  });
  expect(
    await (await fetch(sso.at('/validate', { service: api.url, ticket: await proxy(pgt, api.url) }))).text(),
  ).toBe('no\n\n');
  expect(
    await sso.validate(api.url, await proxy(pgt, api.url), { renew: 'true' }, '/proxyValidate'),
  ).toMatchObject({ code: 'INVALID_TICKET' });
});

test.each([
  ['unlisted', `${portal.url}/other`],
  ['outside the listed path', `${CALLBACK}/../other`],
  ['of another service', `${api.url}/pgt`],
  ['plain HTTP', CALLBACK.replace('https', 'http')],
  ['behind an unknown CA', stranger.url],
])('a callback that is %s gets nothing', async (_name, pgtUrl) => {
  const calls = () =>
    apps.flatMap(({ requests }) => requests.filter(({ method }) => method === 'GET')).length;
  const before = calls();
  expect(await validateWith(pgtUrl)).toMatchObject({ code: 'INVALID_PROXY_CALLBACK' });
  expect(calls()).toBe(before);
});

test.each([404, 302])(
  'a callback that answers %i fails the validation, and its PGT is worthless',
  async (status) => {
    portal.respond(status, { location: `${api.url}/followed` });
    expect(await validateWith(CALLBACK)).toMatchObject({ code: 'INVALID_PROXY_CALLBACK' });
    expect(await proxy(portal.requests.at(-1).url.searchParams.get('pgtId'), api.url)).toBe('INVALID_TICKET');
    expect(api.requests.map(({ url }) => url.pathname)).not.toContain('/followed');
  },
);

test('/proxy refuses what a login would refuse', async () => {
  const answer = await validateWith(CALLBACK);
  const pgt = pgtOf(portal, answer);
  for (const target of ['https://unknown.test/', 'https://payroll.test/', 'https://vault.test/']) {
    expect(await proxy(pgt, target)).toBe('UNAUTHORIZED_SERVICE');
  }
  expect(await proxy(pgt, '')).toBe('INVALID_REQUEST');
  expect(await proxy(answer.proxyGrantingTicket, api.url)).toBe('INVALID_TICKET');
});

test('proxy tickets die with the session, and the back end is told', async () => {
  const own = (await sso.signIn('alice')).browser;
  const pgt = pgtOf(portal, await validateWith(CALLBACK, own));
  const [used, unused] = [await proxy(pgt, api.url), await proxy(pgt, api.url)];
  await sso.validate(api.url, used, {}, '/proxyValidate');
  await own.fetch(sso.at('/logout'));

  expect(await proxy(pgt, api.url)).toBe('INVALID_TICKET');
  expect(await sso.validate(api.url, unused, {}, '/proxyValidate')).toMatchObject({ code: 'INVALID_TICKET' });
  await expect.poll(() => api.logouts().map(({ ticket }) => ticket)).toEqual([used]);
});

test('a validation fails if its visit is revoked while the callback is slow to answer', async () => {
  const slow = createServer({ cert: trusted.cert, key: trusted.key });
  await once(slow.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => slow.close().closeAllConnections());
  const service = `${api.url}/slow`;
  const pgtUrl = `https://127.0.0.1:${slow.address().port}/`;
  await sso.apply({ services: { slow: { url: service, proxyCallbacks: [pgtUrl] } } });

  const ticket = await sso.ticketFor(browser, service);
  const validation = sso.validate(service, ticket, { pgtUrl });
  const [, callback] = await once(slow, 'request');
  const [{ session }] = await sso.site.stores.sessions.listByUser('alice');
  await sso.site.stores.tickets.revokeVisits(session.id, [ticket]);
  callback.end();
  expect(await validation).toMatchObject({ code: 'INVALID_TICKET' });
});

test('a PGT stops working when its callback is no longer listed', async () => {
  const pgt = pgtOf(portal, await validateWith(CALLBACK));
  await sso.apply({ services: { portal: { proxyCallbacks: [] } } });
  expect(await proxy(pgt, api.url)).toBe('UNAUTHORIZED_SERVICE');
});
