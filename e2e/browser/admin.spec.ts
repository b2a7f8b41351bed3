// The console in a real browser: a change that reaches an open app, and axe on every page in light and dark.
import { freePort } from '@hallpass/test-rig';
import { expect, test } from '@playwright/test';
import { adminRoutes } from '../../packages/sso-server/src/admin/console/routes.js';
import { shortIdOf } from '../../packages/sso-server/src/directory/records/passkeys.js';
import { startHallpass } from '../../packages/sso-server/test/support/hallpass.js';
import { accessibilityFaults } from './accessibility.js';
import { eventually, expectSignedIn, PASSWORD, passwordBox, signIn, startDemo } from './examples-demo.js';

async function enterConsole(page, url, username) {
  await page.goto(`${url}/admin`);
  await page.locator('input[name=username]').fill(username);
  await passwordBox(page).fill(PASSWORD);
  await passwordBox(page).press('Enter');
  await page.waitForURL(`${url}/admin`);
}

const click = (page, name) =>
  page
    .getByRole('button', { name, exact: true })
    .or(page.getByRole('link', { name, exact: true }))
    .first()
    .click();

test('an administrator removes a role, and the person loses that page in an open app with no new prompt', async ({
  page,
  browser,
}) => {
  const demo = await startDemo();
  const withoutScripts = await browser.newContext({ javaScriptEnabled: false });
  try {
    const reports = `${demo.wiki}/reports`;
    await page.goto(reports);
    await signIn(page, 'alice');
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Reports');

    const admin = await withoutScripts.newPage();
    await enterConsole(admin, demo.server.url, 'admin');
    for (const name of ['Users', 'alice', 'Edit user']) await click(admin, name);
    await admin.getByLabel('manager').uncheck();
    await click(admin, 'Save');
    await expect(admin.getByRole('status')).toHaveText('Saved.');

    const shown = new Set();
    page.on('framenavigated', (frame) => shown.add(frame.url()));
    await eventually(page, reports, async () => {
      expect(await page.getByRole('heading', { level: 1 }).textContent()).toBe('Access denied');
    });
    expect([...shown]).toEqual([reports]);
    await page.goto(`${demo.wiki}/docs/roadmap/edit`);
    await expectSignedIn(page, 'alice');
    await expect(page.getByLabel('Text')).toBeVisible();
  } finally {
    await Promise.all([withoutScripts.close(), demo.stop()]);
  }
});

test.describe('every page of the console', () => {
  test.slow();
  let sso: Awaited<ReturnType<typeof startHallpass>>;
  let down: string;

  const passkey = {
    name: 'Laptop',
    id: 'AA',
    rpId: 'localhost',
    userHandle: 'AA',
    publicKey: 'AA',
    counter: 0,
    transports: [],
    createdAt: '2026-01-31T09:00:00Z',
  };

  // A user, a role and a service are called "sample", so that one query opens nearly every page.
  test.beforeAll(async () => {
    down = `http://127.0.0.1:${await freePort()}/`;
    sso = await startHallpass({
      path: '/cas',
      apply: {
        roles: {
          admin: { permissions: ['sso:*'] },
          sample: { permissions: ['sso:services:view', 'doc:read'] },
        },
        users: {
          root: { password: PASSWORD, roles: ['admin'] },
          sample: {
            password: PASSWORD,
            roles: ['sample'],
            attributes: { mail: 'sample@example.test', 'first name': 'Sam' },
          },
          bob: { password: PASSWORD },
          keyholder: { passkeys: [passkey] },
          [`a.very.long.name.${'x'.repeat(120)}`]: { disabled: true },
        },
        services: { sample: { pattern: `${down}.*`, description: 'Two\nlines', release: ['*', 'roles'] } },
      },
    });
    await sso.signIn('sample', {}, { password: 'wrong' });
    for (const signsOut of [true, false]) {
      const { browser } = await sso.signIn('sample', {}, { password: PASSWORD });
      await sso.visit(browser, down);
      if (signsOut) await browser.fetch(sso.at('/logout'));
    }
    await sso.site.audit.flush();
  });
  test.afterAll(() => sso?.stop());

  /** Checks the light page on a desktop, and the dark one on a phone. */
  async function expectUsable(page) {
    await page.setViewportSize({ width: 1280, height: 800 });
    const faults = await accessibilityFaults(page, () => page.setViewportSize({ width: 360, height: 800 }));
    expect.soft(faults, page.url()).toEqual([]);
    expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), page.url()).toBe(360);
  }

  test('passes axe in light and dark, fits a phone, and keeps to its Content-Security-Policy', async ({
    page,
  }) => {
    const complaints = [];
    page.on(
      'console',
      (message) => /Content.Security.Policy/i.test(message.text()) && complaints.push(message.text()),
    );
    await enterConsole(page, sso.url, 'root');
    await page.goto(sso.at('/admin/tokens/new'));
    await page.getByLabel('Name').fill('sample');
    await page.getByLabel('sso:audit:view').check();
    await click(page, 'Create');
    await page.getByText('Copy it now').waitFor();
    await expectUsable(page);

    const paths = [];
    adminRoutes({ get: (path) => paths.push(path), post() {} }, sso.site);
    const [{ session }] = await sso.site.stores.sessions.listByUser('sample');
    const queries = {
      '/admin/session/end': { name: session.id },
      '/admin/user/remove-passkey': { name: 'keyholder', id: shortIdOf(passkey) },
      '/admin/services/test': { url: down, user: 'sample' },
    };
    // A realm's confirmation exists only while its watch holds users back.
    for (const path of paths.filter((each) => !/\.csv$|realm\/confirm$/.test(each))) {
      expect((await page.goto(sso.at(path, queries[path] ?? { name: 'sample' }))).status(), path).toBe(200);
      await expect(page.locator('.empty'), path).toHaveCount(0);
      await expectUsable(page);
    }
    expect(complaints).toEqual([]);
  });

  test('passes axe when it reports a mistake, a conflict or a refusal', async ({ page, context }) => {
    await enterConsole(page, sso.url, 'root');
    await page.goto(sso.at('/admin/service', { name: 'sample' }));
    await page.getByLabel('Title').fill('Mine');
    await page.locator('summary', { hasText: 'Logout' }).click();
    await page.getByLabel('Logout URL', { exact: true }).fill('nowhere');
    await click(page, 'Save');
    await expect(page.getByLabel('Logout URL', { exact: true })).toHaveAttribute('aria-invalid', 'true');
    await expectUsable(page);

    await sso.apply({ services: { sample: { title: 'Theirs' } } });
    await page.getByLabel('Logout URL', { exact: true }).fill('');
    await click(page, 'Save');
    await expect(page.getByRole('alert')).toContainText('you both changed it');
    await expectUsable(page);
    await click(page, 'Save');
    await expect(page.getByRole('status')).toHaveText('Saved.');
    await expectUsable(page);
    expect(sso.site.registry.match(down).service).toMatchObject({
      title: 'Mine',
      description: 'Two\nlines',
    });

    await context.clearCookies({ name: 'TGC-hallpass' });
    await click(page, 'Save');
    await page.getByText('Your session has ended').waitFor();
    await expectUsable(page);

    for (const [username, path, text] of [
      ['sample', '/admin/service', 'You may see this, but not change it.'],
      ['sample', '/admin/users', 'This needs the permission sso:users:view.'],
      ['bob', '/admin', 'These pages are for administrators'],
    ]) {
      await context.clearCookies();
      await enterConsole(page, sso.url, username);
      await page.goto(sso.at(path, { name: 'sample' }));
      await expect(page.getByText(text)).toBeVisible();
      await expectUsable(page);
    }
  });
});
