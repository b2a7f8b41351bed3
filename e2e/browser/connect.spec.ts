// An administrator connects an app in the console, and the snippet that it gives runs as it stands.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, isListening, startDaemon, startServer } from '@hallpass/test-rig';
import { expect, test } from '@playwright/test';
import { PASSWORD, passwordBox } from './examples-demo.js';

const stops = [];
test.afterAll(() => Promise.all(stops.map((stop) => stop())));

async function signIn(page) {
  await page.getByLabel('User name').fill('root');
  await passwordBox(page).fill(PASSWORD);
  await passwordBox(page).press('Enter');
  await page.waitForURL('**/admin/**');
}

test('an administrator connects an app, pastes the snippet, and sees that its logout works', async ({
  page,
}) => {
  const server = await startServer({
    apply: {
      roles: { admin: { permissions: ['sso:*'] } },
      users: { root: { password: PASSWORD, roles: ['admin'] } },
    },
  });
  stops.push(server.stop);
  const port = await freePort();
  await page.goto(`${server.url}/admin/services`);
  await signIn(page);
  await page.getByRole('link', { name: 'Connect an app' }).click();
  await page.getByRole('link', { name: 'Node app with the Hallpass SDK' }).click();
  await page.getByLabel('Name', { exact: true }).fill('hello');
  await page.getByLabel('URL', { exact: true }).fill(`http://127.0.0.1:${port}/`);
  await page.getByRole('button', { name: 'Connect' }).click();
  await expect(page.locator('#logout-state')).toContainText('Not tried');
  const connection = page.url();

  // In node_modules, so that its imports are found and Git does not see it.
  const file = join(import.meta.dirname, `../node_modules/snippet-${port}.mjs`);
  const snippet = await page.locator('#snippet-sdk').textContent();
  writeFileSync(file, snippet.replace(`listen(${port})`, `listen(${port}, '127.0.0.1')`));
  stops.push(() => rmSync(file));
  stops.push((await startDaemon(process.execPath, [file], { ready: () => isListening(port) })).stop);
  await page.goto(`http://127.0.0.1:${port}/`);
  await expect(page.locator('body')).toHaveText('Hello, root');

  await page.goto(`${server.url}/logout`);
  await page.goto(connection);
  await signIn(page);
  await expect(async () => {
    await page.reload();
    expect(await page.locator('#logout-state').textContent()).toContain('Working');
  }).toPass();
  await expect(page.getByRole('row', { name: /validation/ })).toContainText('root');
});
