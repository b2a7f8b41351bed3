// The pages around a login, in a real browser.
import AxeBuilder from '@axe-core/playwright';
import { type RecordingApp, type SsoServer, startRecordingApp, startServer } from '@hallpass/test-rig';
import { expect, test } from '@playwright/test';

const PASSWORD = 'a long first password';
let server: SsoServer;
let app: RecordingApp;
let elsewhere: RecordingApp;

test.beforeAll(async () => {
  [app, elsewhere] = await Promise.all([startRecordingApp(), startRecordingApp()]);
  server = await startServer({
    apply: {
      roles: { staff: {} },
      users: { alice: { password: PASSWORD } },
      services: {
        wiki: { url: app.url },
        payroll: { url: `${app.url}/payroll`, access: { roles: ['staff'] } },
      },
    },
  });
});
test.afterEach(() => app.respond());
test.afterAll(() => Promise.all([server?.stop(), app.stop(), elsewhere.stop()]));

const loginUrl = (query = {}) =>
  `${server.url}/login?${new URLSearchParams({ service: `${app.url}/`, ...query })}`;

async function typeCredentials(page, password = PASSWORD) {
  await page.getByLabel('User name').fill('alice');
  await page.getByLabel('Password', { exact: true }).fill(password);
  await page.keyboard.press('Enter');
}

test('the Content-Security-Policy lets a login go on to a service that redirects onward', async ({
  page,
}) => {
  app.respond(302, { location: `${elsewhere.url}/landed` });
  await page.goto(loginUrl());
  await typeCredentials(page);
  await expect(page).toHaveURL(`${elsewhere.url}/landed`);
});

test.describe('without JavaScript', () => {
  test.use({ javaScriptEnabled: false });

  test("the browser's fragment survives a wrong password, and gives way to the service's own", async ({
    page,
  }) => {
    await page.goto(`${loginUrl()}#/b?c=1`);
    await typeCredentials(page, 'wrong');
    await expect(page.getByRole('alert')).toBeVisible();
    await typeCredentials(page);
    await expect(page).toHaveURL(/\/\?ticket=ST-\w+#\/b\?c=1$/);

    await page.goto(`${loginUrl({ service: `${app.url}/#own`, renew: 'true' })}#other`);
    await typeCredentials(page);
    await expect(page).toHaveURL(/\/\?ticket=ST-\w+#own$/);
  });
});

test('method=POST posts the ticket to the service by itself', async ({ page }) => {
  await page.goto(loginUrl({ service: `${app.url}/posted`, method: 'POST' }));
  await typeCredentials(page);
  await expect(page).toHaveURL(`${app.url}/posted`);
  expect(app.requests.find(({ url }) => url.pathname === '/posted')).toMatchObject({
    method: 'POST',
    body: expect.stringMatching(/^ticket=ST-/),
  });
});

test('each page passes axe in light and dark, and fits a phone', async ({ page }) => {
  await page.setViewportSize({ width: 320, height: 640 });
  async function inspect(heading) {
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(heading);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    for (const colorScheme of ['light', 'dark']) {
      await page.emulateMedia({ colorScheme });
      expect(
        (await new AxeBuilder({ page }).setLegacyMode().analyze()).violations,
        `${heading}, ${colorScheme}`,
      ).toEqual([]);
    }
  }

  await page.goto(`${server.url}/login`);
  await inspect('Sign in');
  await page.getByLabel('Ask before opening other apps').check();
  await typeCredentials(page);
  await inspect('You are signed in');
  for (const [url, heading] of [
    [loginUrl(), 'Continue to the app'],
    [loginUrl({ service: `${app.url}/payroll` }), 'You do not have access'],
    [loginUrl({ service: 'https://unknown.test/' }), 'This app is not registered'],
    [`${server.url}/logout?service=https://unknown.test/`, 'You are signed out'],
  ]) {
    await page.goto(url);
    await inspect(heading);
  }
});
