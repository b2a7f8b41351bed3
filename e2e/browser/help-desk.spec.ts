// Someone with the help desk's role answers "Why can't I sign in?", for a built-in user and for a directory's.
import {
  createCertificates,
  findProgram,
  type SlapdServer,
  type SsoServer,
  startServer,
  startSlapd,
} from '@hallpass/test-rig';
import { expect, test } from '@playwright/test';
import { GROUPS, group, PASSWORD, PEOPLE, person } from '../realms/samples.js';
import { accessibilityFaults } from './accessibility.js';
import { eventually, passwordBox } from './examples-demo.js';

test.skip(!findProgram('slapd'), 'OpenLDAP is not installed');

const WIKI = 'https://wiki.example.test/';
const named = (uid, name, ...more) =>
  person(`uid=${uid}`, `cn:: ${Buffer.from(name).toString('base64')}`, `mail: ${uid}@example.test`, ...more);

let server: SsoServer;
let slapd: SlapdServer;

test.beforeEach(async ({ page }) => {
  slapd = await startSlapd(await createCertificates(['127.0.0.1']));
  await slapd.change(
    [
      named('u100', 'Ольга Иванова', 'pwdReset: TRUE'),
      named('u200', 'Иван Петров'),
      group(`cn=teachers,${GROUPS}`, 'uid=u100', 'uid=u200'),
    ].join(''),
  );
  const ldap = { type: 'ldap', name: 'campus', url: slapd.url, ...slapd.admin };
  server = await startServer({
    settings: {
      realms: [{ type: 'database' }, { ...ldap, userBase: PEOPLE, groupBase: GROUPS }],
      throttle: { failures: 2 },
    },
    apply: {
      roles: { 'help-desk': { permissions: ['sso:users,sessions:edit', 'sso:roles:view'] }, editor: {} },
      users: {
        dana: { password: PASSWORD, roles: ['help-desk'] },
        jn4: { password: PASSWORD, attributes: { displayName: 'José Núñez', mail: 'jn4@example.test' } },
        zw7: { requireSecondFactor: true, attributes: { givenName: '伟', sn: '张' } },
        moved: { password: PASSWORD, createdAt: '2020-01-01T00:00:00Z' },
      },
      services: { wiki: { url: WIKI, access: { roles: ['editor'] } } },
    },
  });
  await page.goto(`${server.url}/admin/users`);
  await signIn(page, 'dana');
  await page.waitForURL('**/admin/users');
});
test.afterEach(() => Promise.all([server.stop(), slapd.stop()]));

async function signIn(page, username, password = PASSWORD) {
  await page.getByLabel('User name').fill(username);
  await passwordBox(page).fill(password);
  await Promise.all([page.waitForEvent('load'), passwordBox(page).press('Enter')]);
}

async function search(page, text) {
  await page.goto(`${server.url}/admin/users`);
  await page.getByLabel('Name or email').fill(text);
  await page.getByRole('button', { name: 'Show' }).click();
  await page.waitForURL(/search=/);
}

const tryPassword = (username, password) =>
  fetch(`${server.url}/v1/users`, { method: 'POST', body: new URLSearchParams({ username, password }) });
const says = (page, text) =>
  eventually(page, page.url(), () =>
    expect(page.locator('#diagnosis')).toContainText(text, { timeout: 200 }),
  );

test('the help desk finds a caller by name, lifts their throttle, and sees why an app refuses them', async ({
  page,
  browser,
}) => {
  const caller = await (await browser.newContext()).newPage();
  const login = `${server.url}/login?service=${WIKI}`;
  await caller.goto(login);
  for (const typo of ['one', 'two']) await signIn(caller, 'jn4', typo);
  await expect(caller.locator('img.captcha')).toBeVisible();

  await search(page, 'NUNEZ jose');
  await page
    .getByRole('row', { name: /José Núñez/ })
    .getByRole('link')
    .click();
  await page.waitForURL(/name=jn4/);
  await says(page, 'Too many wrong passwords came from 127.0.0.1');
  await expect(page.locator('#activity')).toContainText('The password was wrong.');
  await expect(page.getByRole('link', { name: 'Audit log' })).toHaveCount(0);
  await page.getByRole('button', { name: 'Unlock' }).click();
  await expect(page.locator('#diagnosis')).toContainText('Nothing on this account stands in the way');

  await caller.goto(login);
  await signIn(caller, 'jn4');
  await says(page, 'The app needs one of these roles: editor.');
  await expect(page.locator('#last-sign-in')).toHaveText(/^\d{4}-/);

  await page.goto(`${server.url}/admin/users`);
  await page.getByLabel('State').selectOption('Never signed in');
  await page.getByRole('button', { name: 'Show' }).click();
  await expect(page.locator('tbody tr')).toHaveText([/moved.*None since/s, /zw7.*张伟.*Never/s]);
});

test('the help desk disables someone in the directory who has never signed in, and is told when it is down', async ({
  page,
}) => {
  await search(page, 'петров');
  await page.locator('#realm-matches').getByRole('link', { name: 'u200' }).click();
  await expect(page.locator('#in-realm')).toContainText('teachers');
  await page.getByRole('link', { name: 'Disable' }).click();
  await page.getByRole('button', { name: 'Disable' }).click();
  await expect(page.locator('#diagnosis')).toContainText('The account is disabled in Hallpass');
  expect(await (await tryPassword('u200', PASSWORD)).text()).toContain('disabled');
  await page.getByRole('button', { name: 'Enable' }).click();
  await expect(page.getByText('The user is enabled.')).toBeVisible();
  expect((await tryPassword('u200', PASSWORD)).status).toBe(200);

  await slapd.stop();
  await search(page, 'ПЕТРОВ');
  await expect(page.getByText('The realm campus is not answering')).toBeVisible();
  await page.getByRole('link', { name: 'u200' }).click();
  await expect(page.locator('#diagnosis')).toContainText('The realm campus is not answering');
});

test("axe finds no fault on the help desk's pages", async ({ page }) => {
  await tryPassword('u200', PASSWORD);
  for (const name of ['jn4', 'jn4', 'jn4', 'u200']) await tryPassword(name, 'wrong');
  await page.goto(`${server.url}/admin/user?name=u200`);
  await says(page, 'The password was wrong.');
  const check = async (path) => {
    await page.goto(`${server.url}/admin/${path}`);
    expect(await accessibilityFaults(page), path).toEqual([]);
  };
  for (const path of ['users', 'users?search=иван']) await check(path);
  for (const name of ['jn4', 'zw7', 'u100', 'u200']) await check(`user?name=${name}`);
  await slapd.stop();
  await check('user?name=u200');
});
