import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { startRecordingApp } from '@hallpass/test-rig';
import { afterAll, expect, test } from 'vitest';
import { startGuarded } from '../../support/person.js';
import { addSp, isLoginForm, newKey, PROFILE, partsOf, redirectQuery, signXml, statusOn } from './sp.js';

const wiki = await startRecordingApp();
const sso = await startGuarded({ apply: { roles: { staff: {} }, services: { wiki: { url: wiki.url } } } });
const key = await newKey();

const soap = (codes) =>
  `<e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/"><e:Body><LogoutResponse xmlns="urn:oasis:names:tc:SAML:2.0:protocol"><Status>${codes
    .map((code) => `<StatusCode Value="urn:oasis:names:tc:SAML:2.0:status:${code}">`)
    .join('')}${'</StatusCode>'.repeat(codes.length)}</Status></LogoutResponse></e:Body></e:Envelope>`;
const endpoints = new Map();
const listener = createServer(async (request, response) => {
  const { received, replies } = endpoints.get(request.url);
  received.push(await text(request));
  const [status, body] = replies.shift() ?? [200, soap(['Success'])];
  response.writeHead(status).end(body);
}).listen(0, '127.0.0.1');
await once(listener, 'listening');
afterAll(() => sso.stop().then(() => Promise.all([wiki.stop(), listener.close()])));

async function reachableSp(replies = [], service = {}, saml = {}) {
  const path = `/${endpoints.size}`;
  endpoints.set(path, { received: [], replies });
  const fields = {
    soapLogoutUrl: `http://127.0.0.1:${listener.address().port}${path}`,
    logoutResponseUrl: 'https://sp.test/slo?a=1',
    signingCertificates: [key.certificate],
    ...saml,
  };
  return { ...(await addSp(sso, fields, service, { privateKey: key.key })), ...endpoints.get(path) };
}

const newcomer = async (fields) => sso.signedIn(await sso.newUser(fields));
const isSignedIn = async (browser) => !isLoginForm(await browser.fetch(sso.at('/login')));
const logoutRequest = (sp, { nameID, sessionIndex }) =>
  sp.message(
    'LogoutRequest',
    '',
    `<a:NameID>${nameID}</a:NameID>${sessionIndex ? `<p:SessionIndex>${sessionIndex}</p:SessionIndex>` : ''}`,
  );
const send = (browser, xml, options = { key: key.key }) =>
  browser.fetch(`${sso.url}${PROFILE}/Redirect/SLO?${redirectQuery(xml, options)}`);

test('a logout is sent with the NameID as it was asserted, and is built anew for each attempt', async () => {
  const sp = await reachableSp([[500, '']]);
  const browser = await newcomer();
  const profile = await sp.enter(browser);
  await browser.fetch(sso.at('/logout'));
  const attemptsLater = () => {
    sso.clock.advance(500);
    return sp.received.length;
  };
  await expect.poll(attemptsLater, { timeout: 10_000 }).toBe(2);
  const [name] = partsOf(sp.received[1], 'NameID');
  expect([
    name.textContent,
    name.getAttribute('NameQualifier'),
    name.getAttribute('SPNameQualifier'),
  ]).toEqual([profile.nameID, profile.nameQualifier, sp.entityId]);
  expect(partsOf(sp.received[1], 'SessionIndex')[0].textContent).toBe(profile.sessionIndex);
  expect(new Set(sp.received.map((body) => partsOf(body, 'LogoutRequest')[0].getAttribute('ID'))).size).toBe(
    2,
  );
  await expect.poll(() => sso.auditEvents({ type: 'logout-delivered', service: sp.name })).toHaveLength(1);
});

test.each([
  [soap(['Success', 'PartialLogout']), 'PartialLogout'],
  [soap(['Responder', 'RequestDenied']), 'RequestDenied'],
  ['<html><p>Error</html>', 'unconfirmed'],
])('an answer that confirms nothing is recorded, and not retried (%#)', async (body, words) => {
  const sp = await reachableSp([[200, body]]);
  const browser = await newcomer();
  await sp.enter(browser);
  await browser.fetch(sso.at('/logout'));
  const abandoned = () => sso.auditEvents({ type: 'logout-abandoned', service: sp.name });
  await expect.poll(abandoned, { timeout: 5000 }).toMatchObject([{ detail: expect.stringContaining(words) }]);
});

test('losing a role signs the person out of the SP', async () => {
  const sp = await reachableSp([], { access: { roles: ['staff'] } });
  const username = await sso.newUser({ roles: ['staff'] });
  await sp.enter(await sso.signedIn(username));
  await sso.apply({ users: { [username]: { roles: [] } } });
  await expect.poll(() => sp.received, { timeout: 5000 }).toHaveLength(1);
});

test("an SP's own logout ends the session, reaches the other apps, and is answered with a signature", async () => {
  const [sp, other] = [await reachableSp(), await reachableSp()];
  const browser = await newcomer();
  const profile = await sp.enter(browser);
  await other.enter(browser);
  await sso.visit(browser, `${wiki.url}/`);
  const page = await browser.fetch(await sp.client.getLogoutUrlAsync(profile, 'back', {}));
  const { searchParams, search } = new URL(page.location);
  expect(Object.fromEntries(searchParams)).toMatchObject({
    a: '1',
    RelayState: 'back',
    Signature: expect.any(String),
  });
  expect(
    await sp.client.validateRedirectAsync(Object.fromEntries(searchParams), search.slice(1)),
  ).toMatchObject({ loggedOut: true });
  expect(await isSignedIn(browser)).toBe(false);
  await expect.poll(() => [other.received.length, wiki.logouts().length], { timeout: 5000 }).toEqual([1, 1]);
  expect(sp.received).toEqual([]);
});

test('a logout by POST needs no cookie, and says when an app was out of reach', async () => {
  const sp = await reachableSp([], {}, { logoutResponseBinding: 'post' });
  const browser = await newcomer();
  await (await addSp(sso)).enter(browser);
  const form = { SAMLRequest: btoa(signXml(logoutRequest(sp, await sp.enter(browser)), key)) };
  expect(statusOn(await sso.from().fetch(sso.at(`${PROFILE}/POST/SLO`), { form }))).toBe(
    'Success PartialLogout',
  );
  expect(await isSignedIn(browser)).toBe(false);
});

test('a logout that is unsigned, old, or about a visit that is not its own ends nothing', async () => {
  const [sp, other] = [await reachableSp(), await reachableSp()];
  const browser = await newcomer();
  const profile = await sp.enter(browser);
  expect((await send(browser, logoutRequest(sp, profile), {})).status).toBe(400);
  expect(
    (await send(browser, logoutRequest(sp, profile).replace(/Instant="\d+/, 'Instant="2020'))).status,
  ).toBe(400);
  for (const xml of [
    logoutRequest(other, profile),
    logoutRequest(sp, { ...profile, nameID: 'other' }),
    logoutRequest(sp, { ...profile, sessionIndex: '_00' }),
  ]) {
    expect(statusOn(await send(browser, xml))).toBe('Requester UnknownPrincipal');
  }
  expect(await isSignedIn(browser)).toBe(true);
  expect(statusOn(await send(browser, logoutRequest(sp, { nameID: profile.nameID })))).toBe('Success');
  expect(await isSignedIn(browser)).toBe(false);
});

test('the logout page and the console name the apps that a logout cannot reach', async () => {
  await sso.apply({ roles: { root: { permissions: ['sso:*'] } } });
  const browser = await newcomer({ roles: ['root'] });
  const hosted = await addSp(sso, {}, { title: 'Payroll' });
  await hosted.enter(browser);
  await (await reachableSp()).enter(browser);
  expect((await browser.fetch(sso.at('/admin/service', { name: hosted.name }))).body).toContain(
    'takes no logout by SOAP',
  );
  expect((await browser.fetch(sso.at('/admin/sessions'))).body).toContain(
    `A logout cannot reach: ${hosted.name}<`,
  );
  expect((await browser.fetch(sso.at('/logout'))).html.querySelector('#lasting').text).toContain(
    'out of Payroll.',
  );
});

test('a logout with no SessionIndex counts once, so that a copy cannot end the next session', async () => {
  const sp = await reachableSp([], {}, { nameId: 'persistent' });
  const username = await sso.newUser();
  const [first, next] = [await sso.signedIn(username), await sso.signedIn(username)];
  const xml = logoutRequest(sp, { nameID: (await sp.enter(first)).nameID });
  expect(statusOn(await send(first, xml))).toBe('Success');
  await sp.enter(next);
  expect(statusOn(await send(next, xml))).toBe('Requester RequestDenied');
  expect(await isSignedIn(next)).toBe(true);
  expect(statusOn(await send(next, xml.replace('_r1', '_r2')))).toBe('Success');
});

test('an SP with no key ends a session only with the SessionIndex and NameID that it was given', async () => {
  const [sp, other] = [await addSp(sso), await addSp(sso)];
  const browser = await newcomer();
  const [profile, others] = [await sp.enter(browser), await other.enter(browser)];
  for (const wrong of [
    { nameID: profile.nameID },
    others,
    { ...profile, nameID: 'other' },
    { ...profile, sessionIndex: '_00' },
  ]) {
    expect((await send(browser, logoutRequest(sp, wrong), {})).status).toBe(400);
  }
  expect(await isSignedIn(browser)).toBe(true);
  expect((await send(sso.from(), logoutRequest(sp, profile), {})).location).toMatch(/\/logout$/);
  expect(await isSignedIn(browser)).toBe(false);
});

test("an EncryptedID ends a session only beside a SessionIndex of the SP's own", async () => {
  const [sp, other] = [await reachableSp(), await reachableSp()];
  const browser = await newcomer();
  const [profile, others] = [await sp.enter(browser), await other.enter(browser)];
  const encrypted = (named) =>
    logoutRequest(sp, named).replace(/<a:NameID>.*<\/a:NameID>/, '<a:EncryptedID/>');
  for (const wrong of [{}, others]) {
    expect(statusOn(await send(browser, encrypted(wrong)))).toBe('Requester UnknownPrincipal');
  }
  const both = logoutRequest(sp, { ...profile, nameID: 'other' }).replace('<a:NameID>', '<a:EncryptedID/>$&');
  expect((await send(browser, both)).html.text).toContain('one NameID or one EncryptedID');
  expect(await isSignedIn(browser)).toBe(true);
  expect(statusOn(await send(browser, encrypted(profile)))).toBe('Success');
  expect(await isSignedIn(browser)).toBe(false);
});

test('an SP that could not be told of a revocation can still sign the person out', async () => {
  const sp = await reachableSp([], { access: { roles: ['staff'] } }, { soapLogoutUrl: undefined });
  const username = await sso.newUser({ roles: ['staff'] });
  const browser = await sso.signedIn(username);
  const profile = await sp.enter(browser);
  await sso.apply({ users: { [username]: { roles: [] } } });
  await expect.poll(async () => (await sso.site.stores.sessions.listByUser(username))[0].visits).toEqual([]);
  expect(statusOn(await send(browser, logoutRequest(sp, profile)))).toBe('Success');
  expect(await isSignedIn(browser)).toBe(false);
});
