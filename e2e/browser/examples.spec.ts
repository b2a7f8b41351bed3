// The example apps, as people with different roles find them.
import AxeBuilder from '@axe-core/playwright';
import { expect, test } from '@playwright/test';
import {
  type Demo,
  eventually,
  expectSignedIn,
  PASSWORD,
  passwordBox,
  signIn,
  startDemo,
} from './examples-demo.js';

let demo: Demo;
test.beforeAll(async () => {
  demo = await startDemo();
});
test.afterAll(() => demo?.stop());

const menu = (page) => page.getByRole('navigation').getByRole('link');
const heading = (page) => page.getByRole('heading', { level: 1 });

async function enter(page, username, options) {
  await page.goto(demo.wiki);
  await signIn(page, username, options);
}

test('a guest reads the public page, and signs in from it', async ({ page }) => {
  await page.goto(`${demo.wiki}/about`);
  await expect(page.getByText('You are a guest')).toBeVisible();
  await expect(menu(page)).toHaveText(['About', 'Orders']);
  await page.getByRole('link', { name: 'Sign in' }).click();
  await signIn(page, 'bob');
  await expect(page).toHaveURL(`${demo.wiki}/about`);
});

test('the public page knows someone who signed in at the other app', async ({ page }) => {
  await page.goto(demo.orders);
  await signIn(page, 'bob');
  await page.goto(`${demo.wiki}/about`);
  await expectSignedIn(page, 'bob');
});

test('a reader is shown less, and is refused the rest by address too', async ({ page }) => {
  await enter(page, 'bob');
  await expect(menu(page)).toHaveText(['Documents', 'Profile', 'About', 'Orders']);
  await expect(page.getByRole('main').getByRole('link')).toHaveText(['Welcome', 'How permissions work']);
  for (const path of ['/reports', '/REPORTS/', '/docs/roadmap', '/docs/welcome/edit']) {
    expect((await page.goto(demo.wiki + path)).status()).toBe(403);
    await expect(heading(page)).toHaveText('Access denied');
  }
  await page.goto(demo.orders);
  await expect(menu(page)).toHaveText(['Orders', 'Wiki']);
  await expect(page.getByRole('cell', { name: 'Notebooks' })).toBeVisible();
});

test('an editor edits a document, but not from another origin', async ({ page }) => {
  await enter(page, 'alice');
  await page.getByRole('link', { name: 'Edit Draft roadmap' }).click();
  await page.getByLabel('Text').fill('Ship <b>it</b>');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(heading(page)).toHaveText('Draft roadmap');
  await expect(page.getByText('Ship <b>it</b>')).toBeVisible();

  const forged = { form: { text: 'forged' }, headers: { origin: demo.orders } };
  expect((await page.request.post(`${demo.wiki}/docs/roadmap/edit`, forged)).status()).toBe(403);
});

test('the administrator is shown the way to the console', async ({ page }) => {
  await enter(page, 'admin');
  await expect(menu(page).last()).toHaveAttribute('href', `${demo.server.url}/admin`);
});

test('a role that is taken away is gone from both apps, with no prompt', async ({ page }) => {
  await demo.server.apply({ users: { carol: { password: PASSWORD, roles: ['reader', 'manager'] } } });
  await enter(page, 'carol');
  await page.getByRole('link', { name: 'Reports' }).click();
  await expect(heading(page)).toHaveText('Reports');
  await page.goto(demo.orders);
  await expect(page.getByText('order:*')).toBeVisible();

  await demo.server.apply({ users: { carol: { roles: ['reader'] } } });
  await eventually(page, `${demo.wiki}/reports`, async () =>
    expect(await heading(page).innerText()).toBe('Access denied'),
  );
  await expectSignedIn(page, 'carol');
  await eventually(page, demo.orders, async () => expect(await page.getByText('order:*').count()).toBe(0));
  await expect(page.getByText('order:read')).toBeVisible();
});

test('someone who is only remembered reads documents, and gives the password for the profile', async ({
  page,
  context,
}) => {
  await enter(page, 'bob', { rememberMe: true });
  const lasting = (await context.cookies()).filter(({ expires }) => expires > 0);
  await context.clearCookies();
  await context.addCookies(lasting);

  await page.goto(`${demo.wiki}/about`);
  await expect(page.getByText('You are remembered')).toBeVisible();
  await page.getByRole('link', { name: 'Profile' }).click();
  await expect(passwordBox(page)).toBeVisible();
  await signIn(page, 'bob');
  await expect(page.getByText('bob@example.test')).toBeVisible();
});

test("the API takes the server's tokens, and follows each caller's roles", async ({ request }) => {
  async function caller(username, app = demo.orders) {
    const form = { username, password: PASSWORD, service: `${app}/` };
    const { access_token } = await (await request.post(`${demo.server.url}/v1/tokens`, { form })).json();
    const headers = { authorization: `Bearer ${access_token}` };
    return (path, data) =>
      request.fetch(demo.orders + path, { headers, data, method: data ? 'POST' : 'GET' });
  }
  await demo.server.apply({ users: { dave: { password: PASSWORD, roles: ['editor'] } } });
  const [reader, editor, manager] = [await caller('bob'), await caller('dave'), await caller('alice')];
  const order = async (call, quantity) => (await call('/api/orders', { item: 'Pens', quantity })).status();

  expect(await (await reader('/api/me')).json()).toEqual({
    username: 'bob',
    roles: ['reader'],
    permissions: ['order:read'],
  });
  expect([
    await order(reader, 1),
    await order(editor, 1),
    await order(editor, 500),
    await order(manager, 500),
  ]).toEqual([403, 201, 403, 201]);
  expect((await request.get(`${demo.orders}/api/orders`)).status()).toBe(401);
  expect((await (await caller('alice', demo.wiki))('/api/orders')).status()).toBe(401);
});

test('the export takes a password that the server checks', async ({ request }) => {
  async function download(credentials) {
    const headers = { authorization: `Basic ${btoa(credentials)}` };
    return (await request.get(`${demo.orders}/export.csv`, { headers })).status();
  }
  expect([
    await download(`alice:${PASSWORD}`),
    await download(`bob:${PASSWORD}`),
    await download('alice:wrong'),
  ]).toEqual([200, 403, 401]);
});

test('axe finds no fault in light or dark', async ({ page }) => {
  await enter(page, 'alice');
  for (const url of [demo.wiki, demo.orders]) {
    await page.goto(url);
    for (const colorScheme of ['light', 'dark']) {
      await page.emulateMedia({ colorScheme });
      expect((await new AxeBuilder({ page }).analyze()).violations.map(({ id }) => id)).toEqual([]);
    }
  }
});
