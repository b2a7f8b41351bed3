import { readFileSync } from 'node:fs';
import { startRecordingApp } from '@hallpass/test-rig';
import { afterAll, expect, test } from 'vitest';
import { getConnection } from '../../../src/admin/services/connection.js';
import { operator } from '../../../src/cli/run.js';
import { PASSWORD } from '../../support/hallpass.js';
import { marked, startConsole, texts } from './console.js';

const app = await startRecordingApp();
const sso = await startConsole({ users: { ann: { password: PASSWORD } } });
afterAll(() => Promise.all([sso.stop(), app.stop()]));

const connect = (kind, fields) => sso.root.fill(`/services/connect/${kind}`, {}, fields);
async function connection(name, admin = operator()) {
  await sso.site.audit.flush();
  return (await getConnection(sso.site, admin, name)).value;
}

test('an SDK app gets its rights released, and a page with its addresses and a snippet', async () => {
  const page = await connect('sdk', { name: 'wiki', url: 'https://wiki.test/' });
  expect((await sso.stored('wiki')).release).toEqual(['mail', 'displayName', 'roles', 'permissions']);
  expect(texts(page, '#casUrl')).toEqual([sso.url]);
  expect((await connection('wiki')).snippets.sdk).toContain("appUrl: 'https://wiki.test',");
});

test('nothing is released when the box is not ticked', async () => {
  await connect('cas', { name: 'quiet', url: 'https://quiet.test/', share: '' });
  expect(await sso.stored('quiet')).toEqual({ url: 'https://quiet.test/' });
});

test('an OpenID Connect app is shown a secret that works, and only once', async () => {
  const page = await connect('oidc', { name: 'board', 'oidc.redirectUris': 'https://board.test/cb' });
  const [secret] = texts(page, '#secret');
  const introspect = (client_secret) =>
    sso.post('/oidc/introspect', { client_id: 'board', client_secret, token: 'x' });
  expect([(await introspect(secret)).status, (await introspect('wrong')).status]).toEqual([200, 401]);
  expect((await fetch(texts(page, '#discoveryUrl')[0])).status).toBe(200);
  expect((await sso.root.open('/service/connection', { name: 'board' })).body).not.toContain(secret);
  expect((await connection('board')).logout).toEqual({ state: 'never-told' });
});

test('a SAML app is told the entity ID and the address that our metadata gives', async () => {
  await sso.apply({
    services: { sp: { saml: { entityId: 'https://sp.test', acs: ['https://sp.test/acs'] } } },
  });
  const { metadataUrl, entityId, signInUrl } = (await connection('sp')).settings;
  const metadata = await (await fetch(metadataUrl)).text();
  for (const value of [entityId, signInUrl]) expect(metadata).toContain(`"${value}"`);
});

test('pasted metadata registers a SAML app', async () => {
  const metadata = `<EntityDescriptor xmlns="urn:oasis:names:tc:SAML:2.0:metadata" entityID="urn:pasted">\r
    <SPSSODescriptor protocolSupportEnumeration="urn:oasis:names:tc:SAML:2.0:protocol">\r
      <AssertionConsumerService Binding="urn:oasis:names:tc:SAML:2.0:bindings:HTTP-POST" Location="https://pasted.test/acs" index="1"/>\r
    </SPSSODescriptor></EntityDescriptor>`;
  await connect('saml', { name: 'pasted', 'saml.metadata': metadata });
  expect((await sso.stored('pasted')).saml).toEqual({
    entityId: 'urn:pasted',
    acs: [{ url: 'https://pasted.test/acs', index: 1 }],
  });
});

test('a wrong answer is marked and kept, and creates nothing', async () => {
  const page = await connect('proxy', { name: 'broken', url: 'files.test' });
  expect([page.status, marked(page), await sso.stored('broken')]).toEqual([400, ['url'], null]);
  expect(page.body).toContain('value="files.test"');
  expect((await connect('saml', { name: 'broken' })).body).toMatch(/metadata/);
  expect(await sso.stored('broken')).toBeNull();
});

test.each([
  ['nginx', 'nginx.conf'],
  ['caddy', 'Caddyfile'],
])('the snippet for %s is the configuration that the interop tests run', async (client, file) => {
  await sso.apply({ services: { files: { url: 'https://files.example.org/', forwardAuth: true } } });
  const body = (text) => text.slice(text.indexOf('\n\n'));
  const shipped = readFileSync(
    new URL(`../../../../../deploy/forward-auth.${file}`, import.meta.url),
    'utf8',
  );
  expect(body((await connection('files')).snippets[client])).toBe(
    body(shipped).replace('127.0.0.1:8080', new URL(sso.url).host),
  );
});

test("a service's URL cannot put code into a snippet", async () => {
  await sso.apply({ services: { odd: { url: "https://odd.test/a';evil($x)//" } } });
  expect(Object.values((await connection('odd')).snippets).join()).not.toMatch(/';evil|\$x/);
});

test('the page shows entries, refusals, and whether logout messages arrive', async () => {
  await connect('cas', { name: 'live', url: app.url });
  const state = async () => (await connection('live')).logout;
  expect(await state()).toEqual({ state: 'untried' });
  const { browser } = await sso.signIn('ann');
  await sso.visit(browser, app.url);
  await sso.validate(app.url, 'ST-made-up');
  expect((await connection('live')).events.map(({ type }) => type)).toEqual([
    'validation-failed',
    'validation',
  ]);

  app.respond(500);
  await browser.fetch(sso.at('/logout'));
  await expect.poll(state).toEqual({ state: 'failing', detail: 'HTTP 500' });
  app.respond(200);
  sso.clock.advance(5000);
  await expect.poll(state).toMatchObject({ state: 'working' });

  const { logout, events } = await connection('live', { ...operator(), rights: ['sso:services:view'] });
  expect([logout, events]).toEqual([undefined, undefined]);
});
