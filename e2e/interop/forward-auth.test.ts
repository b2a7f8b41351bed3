// Real proxies, on another host name than Hallpass.
import { createBrowser, createCertificates, findProgram, startServer } from '@hallpass/test-rig';
import { afterAll, describe, expect, test } from 'vitest';
import { startProxiedApp } from '../peers/proxied-app.js';

const password = 'a long first password';
const tls = await createCertificates();
const server = await startServer({ apply: { roles: { staff: {} } } });
afterAll(server.stop);

// Debian has no package of Traefik, so it takes part only where someone has installed it.
const proxies = ['nginx', 'caddy', ...(findProgram('traefik') ? ['traefik'] : [])];

describe.each(proxies)('behind %s', async (proxy) => {
  const app = await startProxiedApp(proxy, { ssoPort: server.port, service: proxy, tls });
  afterAll(app.stop);
  const [leaver, loser] = [`${proxy}-leaver`, `${proxy}-loser`];
  const user = { password, roles: ['staff'], attributes: { displayName: 'Zoë' } };
  await server.apply({
    users: { [leaver]: user, [loser]: user },
    services: {
      [proxy]: {
        url: app.url,
        forwardAuth: true,
        release: ['roles', 'mail', 'displayName'],
        access: { roles: ['staff'] },
      },
    },
  });
  const newBrowser = () => createBrowser({ ca: tls.ca, headers: { accept: 'text/html' } });
  const post = (browser, headers = {}) =>
    browser.fetch(`${app.url}/save`, { form: { text: 'draft' }, headers });

  async function signIn(username) {
    const browser = newBrowser();
    await expect.poll(async () => (await post(browser)).status).toBe(401);
    const form = await browser.fetch(`${app.url}/a%20b?c=1&ticket=2`);
    return { browser, page: await browser.submit(form, { username, password }) };
  }

  test('a person returns to their page, cannot forge a header, and is out at the next request after a logout', async () => {
    const { browser, page } = await signIn(leaver);
    const seen = JSON.parse(page.body);
    expect(seen).toMatchObject({
      url: '/a%20b?c=1&ticket=2',
      'remote-user': leaver,
      'remote-groups': 'staff',
      'remote-name': 'Zo%C3%AB',
    });
    expect(seen['remote-email'] ?? '').toBe('');

    const forged = {
      'remote-user': 'root',
      remote_user: 'root',
      'remote-email': 'x',
      connection: 'remote-groups',
    };
    expect(JSON.parse((await post(browser, forged)).body)).toEqual({ ...seen, method: 'POST', url: '/save' });
    expect((await post(newBrowser(), { ...forged, 'x-forwarded-method': 'GET' })).status).toBe(401);

    await browser.fetch(`${server.url}/logout`);
    expect((await post(browser)).status).toBe(401);
    expect((await browser.fetch(app.url)).url).toContain(`${server.url}/login?`);
  });

  test('a lost role shuts the person out, and nobody gets in while Hallpass is down', async () => {
    const { browser } = await signIn(loser);
    await server.kill();
    expect((await post(browser)).status).toBeGreaterThanOrEqual(500);
    await server.start();
    expect((await post(browser)).status).toBe(200);

    await server.apply({ users: { [loser]: { roles: [] } } });
    await expect.poll(async () => (await post(browser)).status).toBe(403);
    const page = await browser.fetch(app.url);
    expect([page.status, page.body]).toEqual([403, expect.stringContaining(loser)]);
  });
});
