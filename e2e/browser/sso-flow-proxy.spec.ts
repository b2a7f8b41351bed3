// The client as a proxy and as a back end, against the real server.
import { once } from 'node:events';
import { createServer } from 'node:https';
import { createSso } from '@hallpass/sso-client/koa';
import { createBrowser, createCertificates, freePort, startServer } from '@hallpass/test-rig';
import { expect, test } from '@playwright/test';
import Koa from 'koa';
import { PASSWORD, signIn } from './examples-demo.js';

test.use({ ignoreHTTPSErrors: true });

const stops = [];
test.afterAll(() => Promise.all(stops.map((stop) => stop())));

test('a portal calls a back end as the person who signed in, once for each ticket', async ({ page }) => {
  const tls = await createCertificates();
  const portalUrl = `https://127.0.0.1:${await freePort()}`;
  const backEndUrl = `https://127.0.0.1:${await freePort()}`;
  const pgtUrl = `${portalUrl}/callback/proxy`;
  const server = await startServer({
    env: { SSO_OUTBOUND_CA: tls.caFile },
    apply: {
      roles: { clerk: {} },
      users: { alice: { password: PASSWORD, roles: ['clerk'] } },
      services: {
        portal: { url: portalUrl, proxyCallbacks: [pgtUrl] },
        backend: { url: backEndUrl, release: ['roles'] },
      },
    },
  });
  stops.push(server.stop);

  async function serve(appUrl, options, answer) {
    const sso = createSso({ serverUrl: server.url, appUrl, ...options });
    const app = new Koa().use(sso.security()).use(async (ctx) => {
      ctx.body = await answer(ctx, sso);
    });
    const listener = createServer({ cert: tls.cert, key: tls.key }, app.callback());
    await once(listener.listen(new URL(appUrl).port, '127.0.0.1'), 'listening');
    stops.push(() => listener.close().closeAllConnections());
  }
  const backEndOptions = { rules: '/** = authcProxy, roles[clerk]', proxyChains: [[pgtUrl]] };
  await serve(backEndUrl, backEndOptions, (ctx) => `Signed in as ${ctx.state.subject.username}`);
  await serve(portalUrl, { requestProxyTickets: true }, async (ctx, sso) => {
    const target = `${backEndUrl}/orders?page=2`;
    const url = `${target}&ticket=${await sso.proxyTicket(ctx, target)}`;
    const call = () => createBrowser({ ca: tls.ca }).fetch(url);
    return `${(await call()).body}, and then ${(await call()).status}`;
  });

  await page.goto(portalUrl);
  await signIn(page, 'alice');
  await expect(page.locator('body')).toHaveText('Signed in as alice, and then 401');
});
