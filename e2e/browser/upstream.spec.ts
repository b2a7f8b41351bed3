// Signing in through another provider, linking an account there, and confirming a change with it.
import { type SsoServer, startServer } from '@hallpass/test-rig';
import { expect, test } from '@playwright/test';
import { CLIENT, startMockProvider } from '../../packages/sso-server/test/support/mock-provider.js';
import { accessibilityFaults } from './accessibility.js';
import { PASSWORD, passwordBox } from './examples-demo.js';

let server: SsoServer;
let provider: Awaited<ReturnType<typeof startMockProvider>>;

test.beforeEach(async () => {
  provider = await startMockProvider();
  const oidc = { type: 'oidc', issuer: provider.issuer, ...CLIENT };
  server = await startServer({
    settings: {
      realms: [
        { type: 'database' },
        {
          ...oidc,
          name: 'staff',
          title: 'Staff account',
          usernameClaim: 'preferred_username',
          createUsers: true,
        },
        { ...oidc, name: 'partners', title: 'The Federation of Partner Universities and Colleges' },
      ],
    },
    apply: { users: { alice: { password: PASSWORD } } },
  });
});
test.afterEach(() => Promise.all([server.stop(), provider.stop()]));

/** The mock has no page of its own, so the test answers in the person's place. */
async function viaProvider(page, control, name, options = {}) {
  await control.click();
  await page.waitForURL(`${provider.issuer}/**`);
  await page.goto(
    await provider.answer(page.url(), { sub: `id-of-${name}`, preferred_username: name }, options),
  );
}

/** Calls `look` on each page on the way. */
async function journey(page, look = async () => {}) {
  const link = (name) => page.getByRole('link', { name });
  const button = (name) => page.getByRole('button', { name });
  await page.goto(`${server.url}/account`);
  await look('login');
  await viaProvider(page, link('Sign in with Staff account'), 'bob', { error: 'access_denied' });
  await expect(page.getByRole('alert')).toContainText('Staff account did not sign you in');
  await look('declined');
  await viaProvider(page, link('Sign in with Staff account'), 'bob');
  await expect(page.getByText('Linked to bob.')).toBeVisible();
  await expect(page.getByText('kept by “Staff account”')).toBeVisible();
  await look('account');

  await page.goto(`${server.url}/account/second-factor`);
  await expect(page.locator('.primary')).toHaveText('Confirm with Staff account');
  await look('confirm');
  await viaProvider(page, link('Confirm with Staff account'), 'someone-else');
  await expect(page.getByRole('alert')).toContainText('not linked to this one');
  await look('failed');
  await page.goto(`${server.url}/account/second-factor`);
  await viaProvider(page, link('Confirm with Staff account'), 'bob');
  await expect(page.getByText('Staff account has confirmed that it is you.')).toBeVisible();
  await look('confirmed');

  await page.context().clearCookies();
  await page.goto(`${server.url}/account`);
  await page.getByLabel('User name').fill('alice');
  await passwordBox(page).fill(PASSWORD);
  await passwordBox(page).press('Enter');
  await page.locator('.row', { hasText: 'Partner' }).getByRole('link', { name: 'Link' }).click();
  await passwordBox(page).fill(PASSWORD);
  await look('link');
  await viaProvider(page, button('Continue'), 'alice.partner');
  await expect(page.getByText('The accounts are linked.')).toBeVisible();
  await look('linked');
  await link('Remove link').click();
  await expect(link(/Confirm with The Federation/)).toBeVisible();
  await look('unlink');
  await passwordBox(page).fill(PASSWORD);
  await button('Remove link').click();
  await expect(page.getByText('The link is removed.')).toBeVisible();
}

test('people sign in through a provider, confirm a change there, and link and unlink an account', ({
  page,
}) => journey(page));

test('axe finds no fault on the pages about other providers, and they fit a phone', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await journey(page, async (name) => {
    expect(await accessibilityFaults(page), name).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBe(360);
  });
});
