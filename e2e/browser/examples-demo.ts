// The real server with both example apps and their sample users, and the steps that a person takes in them.
import { fileURLToPath } from 'node:url';
import { freePort, isListening, startDaemon, startServer } from '@hallpass/test-rig';
import { expect } from '@playwright/test';
import { SAMPLE_USERS, sampleDocument } from '../../packages/sso-client/examples/samples.js';

export const PASSWORD = 'a sample password for tests';

/** `options` are those of `startServer`. */
export async function startDemo(options = {}) {
  const wiki = `http://127.0.0.1:${await freePort()}`;
  const orders = `http://127.0.0.1:${await freePort()}`;
  const passwords = Object.fromEntries(Object.keys(SAMPLE_USERS).map((name) => [name, PASSWORD]));
  const apply = sampleDocument({ wikiUrl: wiki, ordersUrl: orders, passwords });
  const server = await startServer({ ...options, apply });

  function startApp(name, url, otherUrl) {
    const file = fileURLToPath(new URL(`../../packages/sso-client/examples/${name}/app.js`, import.meta.url));
    return startDaemon(process.execPath, [file], {
      env: {
        SSO_URL: server.url,
        SSO_CA_FILE: options.tls?.caFile,
        APP_URL: url,
        OTHER_APP_URL: otherUrl,
        PORT: undefined,
        HOST: undefined,
      },
      ready: () => isListening(Number(new URL(url).port)),
    });
  }
  const apps = await Promise.all([startApp('wiki', wiki, orders), startApp('orders', orders, wiki)]);
  return { server, wiki, orders, stop: () => Promise.all([server, ...apps].map((daemon) => daemon.stop())) };
}

export type Demo = Awaited<ReturnType<typeof startDemo>>;

export const passwordBox = (page) => page.locator('input[name=password]');

/** Fills in the login form that the page is showing. */
export async function signIn(page, username, { rememberMe = false } = {}) {
  await page.locator('input[name=username]').fill(username);
  if (rememberMe) await page.locator('input[name=rememberMe]').check();
  await passwordBox(page).fill(PASSWORD);
  await passwordBox(page).press('Enter');
  await expectSignedIn(page, username);
}

export function expectSignedIn(page, username) {
  return expect(page.getByText(`Signed in as ${username}`)).toBeVisible();
}

/** Logout messages travel apart from the browser, so the page is opened until they have arrived. */
export function eventually(page, url, check) {
  return expect(async () => {
    await page.goto(url);
    await check();
  }).toPass({ timeout: 20_000 });
}
