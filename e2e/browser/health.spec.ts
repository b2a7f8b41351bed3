// An administrator sees on the overview that the directory is down, and who administers Hallpass.
import { createCertificates, findProgram, freePort, startServer, startSlapd } from '@hallpass/test-rig';
import { expect, test } from '@playwright/test';
import { GROUPS, PEOPLE, person } from '../realms/samples.js';
import { accessibilityFaults } from './accessibility.js';
import { PASSWORD, passwordBox } from './examples-demo.js';

test.skip(!findProgram('slapd'), 'needs slapd');

const IT = `cn=it,${GROUPS}`;

let slapd: Awaited<ReturnType<typeof startSlapd>>;
let server: Awaited<ReturnType<typeof startServer>>;

test.beforeAll(async () => {
  slapd = await startSlapd(await createCertificates());
  await slapd.change(person('uid=alice', 'cn: Alice', 'displayName: Alice', 'mail: alice@example.test'));
  const desks = Array.from({ length: 9 }, (_, index) => [`desk${index}`, { roles: ['help-desk'] }]);
  server = await startServer({
    settings: {
      organisation: { timeZone: 'Asia/Tokyo' },
      mail: { url: `smtp://127.0.0.1:${await freePort()}`, from: 'sso@example.test' },
      realms: [
        { type: 'database' },
        {
          type: 'ldap',
          name: 'corp',
          url: slapd.url,
          ...slapd.admin,
          userBase: PEOPLE,
          groupRoles: { [IT]: 'admin' },
        },
      ],
    },
    apply: {
      roles: { admin: { permissions: ['sso:*'] }, 'help-desk': { permissions: ['sso:users,sessions:edit'] } },
      users: { ada: { password: PASSWORD, roles: ['admin'] }, ...Object.fromEntries(desks) },
    },
  });
  await server.cli(['token', 'create', 'nightly', '--scope', 'sso:audit:view']);
});
test.afterAll(() => Promise.all([server?.stop(), slapd?.stop()]));

async function openOverview(page) {
  await page.goto(`${server.url}/admin`);
  await page.getByLabel('User name').fill('ada');
  await passwordBox(page).fill(PASSWORD);
  await passwordBox(page).press('Enter');
  await page.waitForURL('**/admin');
}

const part = (page, name) => page.locator('#health li', { has: page.getByText(name, { exact: true }) });

function reloadUntil(page, name, state) {
  return expect(async () => {
    await page.reload();
    expect(await part(page, name).locator('.badge').textContent()).toBe(state);
  }).toPass({ timeout: 40_000, intervals: [500] });
}

test('the overview shows a directory that hangs, and who administers Hallpass meanwhile', async ({
  page,
}) => {
  await openOverview(page);
  await reloadUntil(page, 'Watch of corp', 'Working');
  await expect(part(page, 'Watch of corp')).toContainText(/Last round: .* Asia\/Tokyo/);
  await reloadUntil(page, 'Realm corp', 'Working');
  await expect(part(page, 'Mail server')).toContainText('ECONNREFUSED');

  slapd.freeze();
  try {
    await reloadUntil(page, 'Realm corp', 'No answer yet');
    await expect(page.getByRole('alert')).toContainText('Realm corp and Mail server');
    await reloadUntil(page, 'Realm corp', 'Not working');
    await expect(part(page, 'Database')).toContainText('Working');

    await page.getByRole('link', { name: 'See all 12' }).click();
    await expect(page.getByRole('row', { name: IT })).toContainText(/group in corp\s+Role admin/);
    await expect(page.getByRole('row', { name: 'desk8' })).toContainText('Role help-desk');
    await expect(page.getByRole('row', { name: 'nightly' })).toContainText('API token');
    expect(await server.cli(['health'])).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/problem +realm corp/),
    });
  } finally {
    slapd.thaw();
  }
});

test('axe finds no fault in the overview or the list of administrators', async ({ page }) => {
  await openOverview(page);
  await reloadUntil(page, 'Mail server', 'Not working');
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.goto(`${server.url}/admin/administrators`);
  expect(await accessibilityFaults(page)).toEqual([]);
});
