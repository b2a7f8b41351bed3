// Makes the manual's pictures of the console, from a real server with sample data: `pnpm screenshots`.
import { join } from 'node:path';
import { createBrowser, startRecordingApp, startServer } from '@hallpass/test-rig';
import { chromium, expect } from '@playwright/test';
import { findChromium } from '../../scripts/test/programs.js';

const IMAGES = join(import.meta.dirname, '../../docs/images');
const PASSWORD = 'a sample password';
const WIDTH = 1100;

const person = (displayName: string, mail: string, ...roles: string[]) => ({
  password: PASSWORD,
  roles,
  attributes: { displayName, mail },
});
const urlOf = (service: string): string => `https://${service}.example.org/`;

// The apps' addresses are only for show. Their logout messages go to these two.
const [workingApp, failingApp] = [await startRecordingApp(), await startRecordingApp()];
failingApp.respond(503);
const server = await startServer({
  apply: {
    roles: { admin: { permissions: ['sso:*'] }, staff: {} },
    users: {
      alice: person('Alice Martin', 'alice@example.org', 'admin', 'staff'),
      bob: person('Bob Okafor', 'bob@example.org', 'staff'),
      carol: person('Carol Nguyen', 'carol@example.org', 'staff'),
    },
    services: {
      wiki: { url: urlOf('wiki'), logoutUrl: workingApp.url },
      payroll: { url: urlOf('payroll'), logoutUrl: failingApp.url },
      archive: { url: urlOf('archive'), singleLogout: false },
    },
  },
});

/** Sends the login form, and validates a ticket as each app would. */
async function signIn(username: string, password: string, ...services: string[]): Promise<void> {
  const visitor = createBrowser({ follow: false });
  await visitor.submit(await visitor.fetch(`${server.url}/login`), { username, password });
  for (const service of services.map(urlOf)) {
    const { location } = await visitor.fetch(`${server.url}/login?${new URLSearchParams({ service })}`);
    const ticket = new URL(location ?? '').searchParams.get('ticket') ?? '';
    await fetch(`${server.url}/validate?${new URLSearchParams({ service, ticket })}`);
  }
}

const browser = await chromium.launch({ executablePath: findChromium() });
try {
  const page = await browser.newPage({ locale: 'en-US', viewport: { width: WIDTH, height: 800 } });

  /** Saves the page from its top to the foot of an element. */
  async function capture(name: string, last: string): Promise<void> {
    const box = await page.locator(last).first().boundingBox();
    if (!box) throw new Error(`${page.url()} does not show ${last}`);
    const clip = { x: 0, y: 0, width: WIDTH, height: box.y + box.height + 14 };
    await page.screenshot({ path: join(IMAGES, `${name}.png`), fullPage: true, clip });
  }

  async function openWhenItShows(path: string, ...texts: string[]): Promise<void> {
    await expect(async () => {
      await page.goto(`${server.url}/admin${path}`);
      for (const text of texts) expect(await page.locator('main').textContent()).toContain(text);
    }).toPass({ timeout: 30_000 });
  }

  await page.goto(`${server.url}/admin`);
  await page.getByLabel('User name').fill('alice');
  await page.locator('input[type=password]').fill(PASSWORD);
  await page.keyboard.press('Enter');
  await page.waitForURL('**/admin');

  await signIn('bob', PASSWORD, 'wiki');
  await signIn('carol', PASSWORD, 'wiki', 'payroll', 'archive');
  await openWhenItShows('', 'Working');
  await capture('overview', '#health');

  for (let attempt = 0; attempt < 5; attempt++) await signIn('bob', 'a wrong password');
  await openWhenItShows('/user?name=bob', 'Too many');
  await capture('person', '.panels');

  await server.cli(['user', 'disable', 'carol']);
  await openWhenItShows('/out?user=carol', 'Confirmed', 'HTTP 503', 'Cannot be told');
  await capture('are-they-out', 'table.rows');

  await page.goto(`${server.url}/admin/services/connect`);
  await page.getByRole('link', { name: 'Node app with the Hallpass SDK' }).click();
  await page.getByLabel('Name', { exact: true }).fill('notes');
  await page.getByLabel('URL', { exact: true }).fill('http://127.0.0.1:3000/');
  await page.getByRole('button', { name: 'Connect' }).click();
  await capture('connect', 'section:has(#logout-state)');
} finally {
  await Promise.all([browser.close(), server.stop(), workingApp.stop(), failingApp.stop()]);
}
