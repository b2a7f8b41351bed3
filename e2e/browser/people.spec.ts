// A help desk brings people in, and each of them arrives in an app.
import { startRecordingApp, startServer } from '@hallpass/test-rig';
import { expect, type Page, test } from '@playwright/test';
import { startSmtp } from '../../packages/sso-server/test/support/smtp.js';
import { accessibilityFaults } from './accessibility.js';
import { PASSWORD, passwordBox } from './examples-demo.js';

const OWN = 'one that nobody else knows';
let smtp: Awaited<ReturnType<typeof startSmtp>>;
let app: Awaited<ReturnType<typeof startRecordingApp>>;
let server: Awaited<ReturnType<typeof startServer>>;

test.beforeAll(async () => {
  [smtp, app] = await Promise.all([startSmtp(), startRecordingApp()]);
  const mailed = (name: string) => ({ attributes: { mail: `${name}@example.test` } });
  server = await startServer({
    settings: { mail: smtp.settings },
    apply: {
      roles: {
        admin: { permissions: ['sso:*'] },
        desk: { permissions: ['sso:users:edit', 'sso:roles:view'] },
        staff: {},
      },
      users: {
        root: { password: PASSWORD, roles: ['admin'] },
        hana: { password: PASSWORD, roles: ['desk'] },
        ...Object.fromEntries(['ida', 'jo'].map((name) => [name, { password: PASSWORD, ...mailed(name) }])),
        ...{ 'team-ann': {}, 'team-bob': {}, cy: {}, 'guest-mia': mailed('mia'), 'guest-ned': {} },
      },
      services: { wiki: { url: app.url, title: 'Wiki' } },
    },
  });
});
test.afterAll(() => Promise.all([server.stop(), smtp.stop(), app.stop()]));

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
const follow = (page: Page, name: string) => page.getByRole('link', { name, exact: true }).click();
const loginToWiki = () => `${server.url}/login?service=${app.url}/page`;
const csv = (text: string) => ({ name: 'people.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });

async function signIn(page: Page, username: string, password = PASSWORD) {
  await page.getByLabel('User name').fill(username);
  await passwordBox(page).fill(password);
  await passwordBox(page).press('Enter');
}

async function openConsole(page: Page, path: string) {
  await page.goto(`${server.url}/admin${path}`);
  await signIn(page, 'hana');
  await page.waitForURL('**/admin/**');
}

async function choosePassword(page: Page) {
  await page.locator('#newPassword').fill(OWN);
  await page.locator('#repeatPassword').fill(OWN);
  await page.locator('#repeatPassword').press('Enter');
}

async function expectInWiki(page: Page, username: string) {
  await page.waitForURL(`${app.url}/**`);
  const [service, ticket] = page.url().split('?ticket=');
  const query = new URLSearchParams({ service: service.replace(/(?<=\d)\/$/, ''), ticket });
  expect(await (await fetch(`${server.url}/validate?${query}`)).text()).toBe(`yes\n${username}\n`);
}

/** As the person whom the link is for, who shares no cookie with the help desk. */
async function arriveBy(page: Page, link: string, username: string) {
  await page.context().clearCookies();
  await page.goto(link);
  await choosePassword(page);
  await follow(page, 'Continue to Wiki');
  await signIn(page, username, OWN);
  await expectInWiki(page, username);
}

test('a new user changes their temporary password on the way into an app', async ({ page }) => {
  await openConsole(page, '/users/new');
  await page.getByLabel('User name').fill('tom');
  await passwordBox(page).fill(PASSWORD);
  await page.getByLabel('Temporary password').check();
  await press(page, 'Create');
  await expect(page.getByText('Temporary', { exact: true })).toBeVisible();

  await page.context().clearCookies();
  await page.goto(loginToWiki());
  await signIn(page, 'tom');
  await choosePassword(page);
  await expectInWiki(page, 'tom');
});

test('a file is uploaded, and its people are invited, by mail and by a link', async ({ page }) => {
  await openConsole(page, '/users');
  await follow(page, 'Upload users');
  await page
    .getByLabel('File', { exact: true })
    .setInputFiles(csv('username,mail\nnew-kim,kim@example.test\nnew-lee,\n'));
  await press(page, 'Show the dry run');
  await expect(page.locator('.problem')).toContainText('a new user has no password');
  await page.getByLabel('Allow new users with no password').check();
  await press(page, 'Show the dry run');
  await expect(page.getByRole('status')).toContainText('Users to create: 2');
  expect((await server.cli(['user', 'list'])).stdout).not.toContain('new-kim');
  await press(page, 'Apply');
  await expect(page.getByRole('status')).toContainText('Users created: 2');

  await page.goto(`${server.url}/admin/users?search=new-`);
  await page.getByLabel('Select all on this page').check();
  await press(page, 'Invite');
  await page.getByLabel('App to lead to').fill('wiki');
  await press(page, 'Invite');
  const passedOn = await page.locator('.secret').textContent();
  await arriveBy(page, smtp.mailsTo('kim@example.test')[0].link, 'new-kim');
  await arriveBy(page, passedOn, 'new-lee');
});

test('the help desk sends a reset link', async ({ page }) => {
  await openConsole(page, '/user?name=ida');
  await follow(page, 'Send a reset link');
  await page.getByLabel('App to lead to').fill('wiki');
  await press(page, 'Send a reset link');
  await expect(page.getByText('Mailed')).toBeVisible();
  await arriveBy(page, smtp.mailsTo('ida@example.test')[0].link, 'ida');
});

test('someone who forgot their password ends on the page that they came from', async ({ page }) => {
  await page.goto(loginToWiki());
  await follow(page, 'Forgot your password?');
  await page.locator('#name').fill('jo');
  await press(page, 'Send the link');
  await expect.poll(() => smtp.mailsTo('jo@example.test').length).toBe(1);
  await arriveBy(page, smtp.mailsTo('jo@example.test')[0].link, 'jo');
  expect(new URL(page.url()).pathname).toBe('/page');
});

test("a role is given to a selection, added from the role's page, and taken again", async ({ page }) => {
  const listed = page.getByRole('rowheader');
  await openConsole(page, '/users');
  for (const name of ['team-ann', 'team-bob', 'root']) await page.getByLabel(`Select ${name}`).check();
  await page.getByLabel('Role for those selected').fill('staff');
  await press(page, 'Give role');
  await expect(page.getByRole('alert')).toContainText('“root”: This user has rights that you lack');
  await page.getByLabel('Users', { exact: true }).fill('team-ann\nteam-bob');
  await press(page, 'Save');
  await expect(listed).toHaveText(['team-ann', 'team-bob']);

  await page.goto(`${server.url}/admin/role?name=staff`);
  await follow(page, 'Add members');
  await page.getByLabel('Users', { exact: true }).fill('cy');
  await press(page, 'Add members');
  await page.getByLabel('Select team-ann').check();
  await page.getByLabel('Role for those selected').fill('staff');
  await press(page, 'Take role');
  await expect(listed).toHaveText(['cy', 'team-bob']);
});

test('axe finds no fault on the pages that bring people in', async ({ page }) => {
  test.slow();
  async function check(heading: string) {
    await expect(page.locator('h1')).toContainText(heading);
    expect(await accessibilityFaults(page), page.url()).toEqual([]);
  }
  await openConsole(page, '/users');
  await check('Users');
  await page.getByLabel('Role for those selected').fill('staff');
  await press(page, 'Give role');
  await check('Give or take a role');
  await page.goto(`${server.url}/admin/role/members?name=staff`);
  await check('Add members');

  await page.goto(`${server.url}/admin/users/upload`);
  await check('Upload users');
  await page
    .getByLabel('File', { exact: true })
    .setInputFiles(csv(`Login,Initial password,email\nzed,${PASSWORD},z@example.test\njo,,j@example.test`));
  await press(page, 'Show the dry run');
  await check('people.csv');
  await page.getByLabel('Rename columns').fill('Login=username');
  await press(page, 'Show the dry run');
  await expect(page.getByRole('status')).toContainText('Dry run');
  await check('people.csv');
  await press(page, 'Apply');
  await expect(page.getByRole('status')).toContainText('Imported');
  await check('people.csv');

  await page.goto(`${server.url}/admin/user/reset-link?name=jo`);
  await check('Reset link');
  await page.goto(`${server.url}/admin/users/invite`);
  await check('Invite people');
  await page.getByLabel('Users', { exact: true }).fill('guest-mia\nguest-ned');
  await page.getByLabel('App to lead to').fill('wiki');
  await press(page, 'Invite');
  const link = await page.locator('.secret').textContent();
  await check('Invite people');

  await page.context().clearCookies();
  await page.goto(link);
  await check('Choose your password');
  await choosePassword(page);
  await check('Your account is ready');
  await page.goto(link);
  await check('This link does not work');
  await follow(page, 'Sign in');
  await signIn(page, 'zed');
  await check('Choose a new password');
});
