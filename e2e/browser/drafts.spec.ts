// What becomes of a half-written page when its author's rights change, or their session ends.
import { expect, test } from '@playwright/test';
import { type Demo, signIn, startDemo } from './examples-demo.js';

let demo: Demo;
test.beforeAll(async () => {
  demo = await startDemo();
});
test.afterAll(() => demo?.stop());

const giveRoles = (roles) => demo.server.apply({ users: { alice: { roles } } });
const statusOf = async (page, path) =>
  (await page.request.get(demo.wiki + path, { maxRedirects: 0 })).status();

async function write(page, text) {
  await giveRoles(['editor']);
  await page.goto(`${demo.wiki}/docs/welcome/edit`);
  await signIn(page, 'alice');
  await page.getByLabel('Text').fill(text);
}

async function save(page) {
  const [response] = await Promise.all([
    page.waitForResponse((response) => response.request().method() === 'POST'),
    page.getByRole('button', { name: 'Save' }).click(),
  ]);
  return response.status();
}

test('a draft is saved just after its author was given a role', async ({ page }) => {
  await write(page, 'Written while being promoted');
  await giveRoles(['editor', 'manager']);
  await expect.poll(() => statusOf(page, '/reports')).toBe(200);
  await save(page);
  await expect(page).toHaveURL(`${demo.wiki}/docs/welcome`);
  await expect(page.getByText('Written while being promoted')).toBeVisible();
});

test('a draft is refused just after its author lost the role that it needs', async ({ page }) => {
  await write(page, 'Written too late');
  await giveRoles(['reader']);
  await expect.poll(() => statusOf(page, '/docs/welcome/edit')).toBe(403);
  expect(await save(page)).toBe(403);
  await page.goto(`${demo.wiki}/docs/welcome`);
  await expect(page.getByText('Signed in as alice')).toBeVisible();
  await expect(page.getByText('Written too late')).toHaveCount(0);
});

test('after a real logout the author is told, and can sign in and send the draft again', async ({
  page,
  context,
}) => {
  await write(page, 'Written while signed out');
  await page.request.get(`${demo.server.url}/logout`);
  await expect.poll(() => statusOf(page, '/')).toBe(302);
  expect(await save(page)).toBe(401);
  await expect(page.getByRole('heading')).toHaveText('Your form was not sent');

  const [tab] = await Promise.all([context.waitForEvent('page'), page.getByRole('link').click()]);
  await signIn(tab, 'alice');
  await page.reload();
  await expect(page.getByText('Written while signed out')).toBeVisible();
});
