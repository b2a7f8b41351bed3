// What a real browser does by itself: it opens several tabs at once, and fetches links before they are clicked.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { type SsoServer, startServer } from '@hallpass/test-rig';
import { expect, test } from '@playwright/test';

const PASSWORD = 'a long first password';
let server: SsoServer;
let appUrl: string;

const app = createServer((request, response) => {
  const rules = { prefetch: [{ where: { selector_matches: 'a' }, eagerness: 'immediate' }] };
  response.setHeader('content-type', 'text/html');
  response.end(
    request.url === '/eager'
      ? `<a href="${server.url}/logout">Sign out</a><script type="speculationrules">${JSON.stringify(rules)}</script>`
      : '<h1>The app</h1>',
  );
});

test.beforeAll(async () => {
  await once(app.listen(0, '127.0.0.1'), 'listening');
  appUrl = `http://127.0.0.1:${app.address().port}`;
  server = await startServer({
    env: { SSO_LOG_LEVEL: 'debug' },
    apply: { users: { alice: { password: PASSWORD } }, services: { app: { url: appUrl } } },
  });
});
test.afterAll(async () => {
  app.close();
  await server?.stop();
});

async function signIn(page) {
  await page.getByLabel('User name').fill('alice');
  await page.getByLabel('Password', { exact: true }).fill(PASSWORD);
  await page.getByRole('button', { name: 'Sign in' }).click();
}

test('three login tabs that open at once in a new browser all sign in', async ({ context }) => {
  const tabs = await Promise.all([1, 2, 3].map(() => context.newPage()));
  // The server answers none of them until all have asked, as when it is some way off.
  await server.freeze();
  const asked = tabs.map((tab) => tab.waitForRequest(/\/login/));
  const opened = tabs.map((tab, index) => tab.goto(`${server.url}/login?service=${appUrl}/${index}`));
  await Promise.all(asked).finally(() => server.thaw());
  await Promise.all(opened);

  for (const [index, tab] of tabs.entries()) {
    await signIn(tab);
    await expect(tab).toHaveURL(new RegExp(`^${appUrl}/${index}\\?ticket=ST-`));
  }
});

test('a prefetch of /logout leaves the session, and the click then ends it', async ({ context, page }) => {
  const other = await context.newPage();
  const heading = async () => {
    await other.goto(`${server.url}/login`);
    return other.getByRole('heading', { level: 1 }).textContent();
  };
  await heading();
  await signIn(other);
  await expect(other.getByRole('heading', { level: 1 })).toHaveText('You are signed in');

  await page.bringToFront();
  await page.goto(`${appUrl}/eager`);
  await expect.poll(() => server.logs()).toMatch(/"status":403|"route":"\/logout"/);
  expect(await heading()).toBe('You are signed in');

  await page.getByRole('link', { name: 'Sign out' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('You are signed out');
  expect(await heading()).toBe('Sign in');
});
