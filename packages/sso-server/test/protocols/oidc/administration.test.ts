// Registering a client and rotating its secret, in a file, the console, the API and the command.
import { startServer } from '@hallpass/test-rig';
import { load } from 'js-yaml';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { applyDocument } from '../../../src/directory/documents/apply.js';
import { exportDocument } from '../../../src/directory/documents/export.js';
import { marked, startConsole, texts } from '../../admin/console/console.js';
import { basic, CALLBACK, SECRET } from './provider.js';

let sso: Awaited<ReturnType<typeof startConsole>>;
beforeAll(async () => {
  sso = await startConsole({ services: { taken: { oidc: { redirectUris: [CALLBACK], secret: SECRET } } } });
});
afterAll(() => sso.stop());

async function opens(url, id, secret) {
  const body = new URLSearchParams({ token: 'x' });
  return (await fetch(`${url}/oidc/introspect`, { method: 'POST', headers: basic(id, secret), body })).ok;
}

test.each([
  [{ redirectUris: ['http://app.test/cb'] }, 'use https://'],
  [{ redirectUris: ['https://*.app.test/cb'] }, 'takes no'],
  [{ redirectUris: ['https://app.test/cb#x'] }, 'leave out the'],
  [{ redirectUris: ['javascript:alert(1)'] }, 'write a whole URI'],
  [{ redirectUris: ['https://a@app.test/'] }, 'write a whole URI'],
  [{ redirectUris: undefined }, 'is required'],
  [{ clientId: 'taken' }, 'has this client id'],
  [{ secret: 'short' }, 'at least 16'],
  [{ secret: SECRET, public: true }, 'give either this'],
  [{}, 'OpenID Connect uses itself', { release: ['mail'], rename: { mail: 'sub' } }],
  [{}, 'XML element name', { url: 'https://app.test/', release: ['urn:x'] }],
])('a client with %j is refused: %s', async (oidc, message, fields = {}) => {
  const services = { bad: { ...fields, oidc: { redirectUris: [CALLBACK], ...oidc } } };
  expect(JSON.stringify(await applyDocument(sso.site, { name: 'cli:test' }, { services }))).toContain(
    message,
  );
});

test('a secret is stored hashed, is the same when given again, and survives an export and other changes', async () => {
  const before = await sso.stored('taken');
  await sso.apply({ services: { taken: { oidc: { redirectUris: [CALLBACK], secret: SECRET } } } });
  expect(await sso.stored('taken')).toEqual(before);
  const exported = await exportDocument(sso.site);
  expect(exported).not.toContain(SECRET);
  const { oidc } = load(exported).services.taken;
  await sso.apply({ services: { copy: { oidc }, taken: { oidc: { redirectUris: [CALLBACK, 'app:/cb'] } } } });
  expect([await opens(sso.url, 'copy', SECRET), await opens(sso.url, 'taken', SECRET)]).toEqual([true, true]);
});

test('the console registers a client, shows each secret once, and rotates it with no outage', async () => {
  const { root } = sso;
  const name = { name: 'shop' };
  expect(marked(await root.fill('/services/new', {}, { ...name, 'oidc.clientId': 'x' }))).toEqual([
    'oidc.redirectUris',
  ]);
  const page = await root.fill('/services/new', {}, { ...name, 'oidc.redirectUris': 'https://shop.test/cb' });
  expect(texts(page, '.notice.warning').join()).toContain('no secret yet');
  const make = async () => texts(await root.post('/service/secret', name), '#secret')[0];
  const secrets = [await make(), await make()];
  const working = () => Promise.all(secrets.map((secret) => opens(sso.url, 'shop', secret)));
  expect([await make(), await working()]).toEqual([undefined, [true, true]]);
  await root.fill('/service/retire-former', name);
  expect(await working()).toEqual([false, true]);
  expect((await root.open('/service', name)).body).not.toMatch(/sha256\$/);
  expect((await root.open('/services/test', { url: 'https://shop.test/cb' })).html.text).toContain(
    'redirect URI of the',
  );
  expect((await root.browser.fetch(sso.at('/account'))).status).toBe(200);
});

test('the command and the API do the same', async () => {
  const server = await startServer();
  onTestFinished(() => server.stop());
  const cli = async (line) => (await server.cli(line.split(' '))).stdout;
  const first = /secret +(\w{43})/.exec(await cli(`service add app --redirect-uri ${CALLBACK}`))[1];
  const token = /\S{30,}/.exec(await cli('token create ci --scope sso:services:*'))[0];
  const api = (method, path) =>
    fetch(`${server.url}/api/v1/services/app${path}`, {
      method,
      headers: { authorization: `Bearer ${token}` },
    });
  const { secret: second } = await (await api('POST', '/secret')).json();
  await cli('service set app --access-tokens jwt');
  const shown = await (await api('GET', '')).json();
  expect([shown.oidc, shown.clientSecrets]).toEqual([{ redirectUris: [CALLBACK], accessTokens: 'jwt' }, 2]);
  await cli('service secret app --retire');
  await expect.poll(() => opens(server.url, 'app', first)).toBe(false);
  expect([await opens(server.url, 'app', second), (await api('DELETE', '/secret')).status]).toEqual([
    true,
    409,
  ]);
});
