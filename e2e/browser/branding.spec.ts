// A branded site in a real browser: its look under the strict policy, the language switch, and a change of address.
import { scratchDir, scratchFile, startRecordingApp } from '@hallpass/test-rig';
import { expect, test } from '@playwright/test';
import { PASSWORD } from '../../packages/sso-server/test/support/hallpass.js';
import { startGuarded } from '../../packages/sso-server/test/support/person.js';
import { startSmtp } from '../../packages/sso-server/test/support/smtp.js';
import { accessibilityFaults } from './accessibility.js';

const wordmark = (fill) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="150" height="36"><text y="28" font-size="28" fill="${fill}">Northwind</text></svg>`;
const ICON =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1" fill="teal"/></svg>';
let sso: Awaited<ReturnType<typeof startGuarded>>;
let smtp: Awaited<ReturnType<typeof startSmtp>>;
let app: Awaited<ReturnType<typeof startRecordingApp>>;

test.beforeAll(async () => {
  [smtp, app] = await Promise.all([startSmtp(), startRecordingApp()]);
  const organisation = {
    name: 'Northwind',
    showName: false,
    logo: scratchFile('logo.svg', wordmark('#111')),
    darkLogo: scratchFile('dark.svg', wordmark('#eee')),
    colour: '#ff7a00',
    css: scratchFile('brand.css', ':root { --radius: 2px; }'),
    notice: 'Maintenance on Sunday,\nfrom 8:00 to 10:00.',
    contact: 'help@example.test',
    links: ['Help desk', 'Privacy'].map((title) => ({ title, url: 'https://help.example.test/' })),
    messages: scratchDir({ 'de.yaml': 'login.submit: Anmelden' }),
  };
  const wiki = { url: `${app.url}/wiki`, title: 'Wiki', icon: `data:image/svg+xml;base64,${btoa(ICON)}` };
  sso = await startGuarded({
    path: '/cas',
    settings: { mail: smtp.settings, organisation },
    apply: {
      roles: { admin: { permissions: ['sso:*'] } },
      services: { wiki, payroll: { url: `${app.url}/payroll`, title: 'Payroll' } },
    },
  });
});
test.afterAll(() => Promise.all([sso.stop(), smtp.stop(), app.stop()]));

async function signIn(page, username) {
  await page.locator('#username').fill(username);
  await page.locator('#password').fill(PASSWORD);
  await Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')]);
}

test.describe('with no JavaScript', () => {
  test.use({ javaScriptEnabled: false });

  test('a person switches the language, and still reaches the app', async ({ page }) => {
    await page.goto(sso.at('/login', { service: `${app.url}/wiki` }));
    await signIn(page, 'nobody');
    await page.getByRole('link', { name: 'Français' }).click();
    await expect(page.getByRole('heading')).toHaveText('Connexion');
    await page.getByRole('link', { name: 'Deutsch' }).click();
    await expect(page.getByRole('button', { name: 'Anmelden' })).toBeVisible();
    await signIn(page, await sso.newUser());
    await page.waitForURL(`${app.url}/wiki?ticket=*`);
  });
});

test('a person changes their address, on pages that ask no other host', async ({ page }) => {
  const origins = new Set();
  page.on('request', (request) => origins.add(new URL(request.url()).origin));
  await page.goto(sso.at('/account'));
  await expect(page.locator('.button.primary')).toHaveCSS('border-radius', '2px');
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect
    .poll(() => page.getByAltText('Northwind').evaluate((img) => img.currentSrc))
    .toContain('dark-logo');
  await signIn(page, await sso.newUser({ attributes: { mail: 'old@example.test' } }));
  await expect
    .poll(() => page.locator('img.app-icon').evaluate((img) => img.naturalWidth))
    .toBeGreaterThan(0);
  await page.getByRole('link', { name: 'Change address' }).click();
  await page.getByLabel('Email address').fill('new@example.test');
  await page.getByLabel('Current password').fill(PASSWORD);
  await page.getByRole('button', { name: 'Send the link' }).click();
  await expect(page.getByText('new@example.test is not confirmed yet')).toBeVisible();
  await page.goto(smtp.mailsTo('new@example.test')[0].link);
  await page.getByRole('button', { name: 'Confirm' }).click();
  await expect(page.getByText('new@example.test', { exact: true })).toBeVisible();
  expect([...origins]).toEqual([new URL(sso.url).origin]);
});

test('the branded pages pass axe in light and dark, and fit a phone', async ({ page }) => {
  async function check() {
    await page.setViewportSize({ width: 360, height: 740 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
    expect(await accessibilityFaults(page)).toEqual([]);
  }
  await page.goto(sso.at('/login', { locale: 'fr' }));
  await signIn(page, await sso.newUser({ disabled: true }));
  await expect(page.getByRole('link', { name: 'help@example.test' })).toBeVisible();
  await check();
  await signIn(page, await sso.newUser({ roles: ['admin'], attributes: { mail: 'admin@example.test' } }));
  for (const path of ['/account', '/admin', '/account/new-mail?locale=zh-CN']) {
    await page.goto(sso.url + path);
    await check();
  }
});
