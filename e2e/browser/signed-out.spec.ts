// The help desk shuts someone out, and follows each of their apps until there is a report for the auditor.
import { readFileSync } from 'node:fs';
import { createBrowser, startRecordingApp, startServer } from '@hallpass/test-rig';
import { expect, test } from '@playwright/test';
import { accessibilityFaults } from './accessibility.js';
import { PASSWORD, passwordBox } from './examples-demo.js';

let server: Awaited<ReturnType<typeof startServer>>;
let wiki: Awaited<ReturnType<typeof startRecordingApp>>;
let payroll: typeof wiki;

test.beforeAll(async () => {
  [wiki, payroll] = [await startRecordingApp(), await startRecordingApp()];
  const person = { password: PASSWORD };
  server = await startServer({
    settings: { organisation: { timeZone: 'Europe/Paris' } },
    apply: {
      roles: { 'help-desk': { permissions: ['sso:users,sessions:edit', 'sso:roles:view'] } },
      users: { desk: { ...person, roles: ['help-desk'] }, alice: person, bob: person, carol: person },
      services: {
        wiki: { url: `${wiki.url}/` },
        payroll: { url: `${payroll.url}/` },
        archive: { url: `${wiki.url}/archive/`, singleLogout: false },
      },
    },
  });
});
test.afterAll(() => Promise.all([server, wiki, payroll].map((part) => part?.stop())));

/** Signs in, and validates a ticket as each app would. */
async function enter(username, ...services) {
  const browser = createBrowser({ follow: false });
  await browser.submit(await browser.fetch(`${server.url}/login`), { username, password: PASSWORD });
  for (const service of services) {
    const { location } = await browser.fetch(`${server.url}/login?${new URLSearchParams({ service })}`);
    const query = new URLSearchParams({ service, ticket: new URL(location).searchParams.get('ticket') });
    expect(await (await fetch(`${server.url}/validate?${query}`)).text()).toContain(username);
  }
}

async function openAsDesk(page, path) {
  await page.goto(`${server.url}/admin${path}`);
  await page.getByLabel('User name').fill('desk');
  await passwordBox(page).fill(PASSWORD);
  await passwordBox(page).press('Enter');
  await page.waitForURL('**/admin/**');
}

const stateOf = (page, app) => page.getByRole('row', { name: app }).locator('.badge');

function checkUntil(page, states) {
  return expect(async () => {
    await page.getByRole('link', { name: 'Check again' }).click();
    for (const [app, state] of Object.entries(states))
      expect(await stateOf(page, app).textContent()).toBe(state);
  }).toPass({ timeout: 30_000 });
}

test('the help desk disables someone, follows their apps through a crash, and prints and exports the report', async ({
  page,
}) => {
  await enter('alice', `${wiki.url}/`, `${payroll.url}/`, `${wiki.url}/archive/`);
  await openAsDesk(page, '/out?user=alice');
  await expect(page.locator('#verdict')).toContainText('Not out.');
  await expect(stateOf(page, 'payroll')).toHaveText('Still in');

  payroll.respond(503);
  await page.getByRole('link', { name: 'alice' }).click();
  await page.getByRole('link', { name: 'Disable' }).click();
  await page.getByRole('button', { name: 'Disable' }).click();
  await page.getByRole('status').getByRole('link', { name: 'Are they out?' }).click();
  await checkUntil(page, { wiki: 'Confirmed', payroll: 'Being retried', archive: 'Cannot be told' });
  await expect(page.getByRole('row', { name: 'payroll' })).toContainText('HTTP 503');

  await server.kill();
  await server.start();
  await checkUntil(page, { wiki: 'Confirmed', payroll: 'Being retried', archive: 'Cannot be told' });
  payroll.respond(200);
  await checkUntil(page, { payroll: 'Confirmed' });
  await expect(page.locator('#verdict')).toContainText('Not confirmed.');

  const download = page.waitForEvent('download');
  await page.getByRole('link', { name: 'Export CSV' }).click();
  const csv = readFileSync(await (await download).path(), 'utf8');
  expect(csv).toMatch(/"alice","unconfirmed","disabled".*"archive","untold","single-logout-off"/);
  expect(csv.match(/"confirmed","delivered"/g)).toHaveLength(2);

  await page.emulateMedia({ media: 'print' });
  await expect(page.getByText('Checked by')).toBeVisible();
  await expect(page.getByRole('navigation')).toBeHidden();
  await expect(page.getByRole('link', { name: 'Export CSV' })).toBeHidden();
});

test('someone who is deleted is followed until they are out', async ({ page }) => {
  await enter('bob', `${wiki.url}/`);
  await openAsDesk(page, '/user/delete?name=bob');
  await page.getByRole('button', { name: 'Delete' }).click();
  await page.getByRole('status').getByRole('link', { name: 'Are they out?' }).click();
  await checkUntil(page, { wiki: 'Confirmed' });
  await expect(page.locator('#verdict strong')).toHaveText('Out.');
  await expect(page.locator('.facts')).toContainText('Deleted');
});

test('axe finds no fault in the form, a refusal or a report', async ({ page }) => {
  await enter('carol', `${wiki.url}/`, `${payroll.url}/`, `${wiki.url}/archive/`);
  await openAsDesk(page, '/out');
  expect(await accessibilityFaults(page)).toEqual([]);
  for (const name of ['karol', 'carol']) {
    await page.getByLabel('User name').fill(name);
    await page.getByRole('button', { name: 'Check' }).click();
    await expect(page.getByText(name === 'carol' ? 'Not out.' : 'There is no user "karol".')).toBeVisible();
    expect(await accessibilityFaults(page)).toEqual([]);
  }
  payroll.respond(503);
  await server.cli(['session', 'end', '--user', 'carol']);
  await checkUntil(page, { wiki: 'Confirmed', payroll: 'Being retried', archive: 'Cannot be told' });
  expect(await accessibilityFaults(page)).toEqual([]);
  payroll.respond(200);
});
