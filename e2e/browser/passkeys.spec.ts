// Passkeys in Chromium, with its virtual authenticator.
import { type RecordingApp, type SsoServer, startRecordingApp, startServer } from '@hallpass/test-rig';
import { expect, test } from '@playwright/test';
import { accessibilityFaults } from './accessibility.js';

const PASSWORD = 'a long first password';
const NEW_PASSWORD = 'a second, longer password';
let sso: SsoServer;
let app: RecordingApp;

test.beforeAll(async () => {
  app = await startRecordingApp();
  const password = PASSWORD;
  sso = await startServer({
    host: 'localhost',
    path: '/cas',
    apply: {
      roles: { admin: { permissions: ['sso:*'] } },
      users: { ann: { password }, bea: { password }, cy: { password }, root: { password, roles: ['admin'] } },
      services: {
        wiki: { url: `${app.url}/wiki`, title: 'Wiki' },
        vault: { url: `${app.url}/vault`, title: 'Vault', requirePasskey: true },
      },
    },
  });
});
test.afterAll(() => Promise.all([sso.stop(), app.stop()]));

const openApp = (page, name) => page.goto(`${sso.url}/login?service=${app.url}/${name}`);
const click = (page, name) =>
  page
    .getByRole('button', { name, exact: true })
    .or(page.getByRole('link', { name, exact: true }))
    .click();
const expectHeading = (page, text) => expect(page.getByRole('heading', { level: 1 })).toHaveText(text);

/** The virtual authenticator answers autofill with no click, so autofill is off unless a test asks for it. */
async function plugIn(page) {
  const cdp = await page.context().newCDPSession(page);
  await cdp.send('WebAuthn.enable');
  const options = {
    protocol: 'ctap2',
    transport: 'internal',
    hasResidentKey: true,
    hasUserVerification: true,
    isUserVerified: true,
  };
  const { authenticatorId } = await cdp.send('WebAuthn.addVirtualAuthenticator', { options });
  await page.addInitScript(() => {
    if (!window.PublicKeyCredential || localStorage.autofill) return;
    PublicKeyCredential.isConditionalMediationAvailable = async () => false;
  });
  return {
    setVerified: (isUserVerified) =>
      cdp.send('WebAuthn.setUserVerified', { authenticatorId, isUserVerified }),
    setPresent: (enabled) =>
      cdp.send('WebAuthn.setAutomaticPresenceSimulation', { authenticatorId, enabled }),
  };
}

async function signIn(page, username) {
  await page.getByLabel('User name').fill(username);
  await page.getByLabel('Password', { exact: true }).fill(PASSWORD);
  await click(page, 'Sign in');
}

/** From the link "Add a passkey" to the page with the recovery codes. */
async function addPasskey(page, look = expectHeading) {
  await click(page, 'Add a passkey');
  await look(page, 'Add a passkey');
  await page.getByLabel('Current password').fill(PASSWORD);
  await click(page, 'Continue');
  await page.getByLabel('Name', { exact: true }).fill('Laptop');
  await look(page, 'Create your passkey');
  await click(page, 'Create passkey');
  await look(page, 'Save your recovery codes');
  return page.locator('#recovery-codes code').allTextContents();
}

async function enrol(page, username) {
  await page.goto(`${sso.url}/account`);
  await signIn(page, username);
  const codes = await addPasskey(page);
  await page.goto(`${sso.url}/logout`);
  return codes;
}

async function userAt(page, name) {
  await page.waitForURL(`${app.url}/${name}?ticket=*`);
  const ticket = new URL(page.url()).searchParams.get('ticket');
  const reply = await fetch(`${sso.url}/validate?service=${app.url}/${name}&ticket=${ticket}`);
  return (await reply.text()).split('\n')[1];
}

test('a person adds a passkey for an app, and signs in by button, after the password, and by autofill', async ({
  page,
}) => {
  const device = await plugIn(page);
  await openApp(page, 'vault');
  await signIn(page, 'ann');
  await addPasskey(page);
  await click(page, 'I have saved them');
  expect(await userAt(page, 'vault')).toBe('ann');

  await page.goto(`${sso.url}/logout`);
  await openApp(page, 'wiki');
  await signIn(page, 'ann');
  await expectHeading(page, 'Two-step verification');
  await click(page, 'Use a passkey');
  expect(await userAt(page, 'wiki')).toBe('ann');

  await page.goto(`${sso.url}/logout`);
  await page.evaluate(() => localStorage.setItem('autofill', 'on'));
  await openApp(page, 'vault');
  expect(await userAt(page, 'vault')).toBe('ann');

  // With nobody at the device, autofill's request stays open, and the button's must take its place.
  await page.goto(`${sso.url}/logout`);
  await device.setPresent(false);
  await openApp(page, 'wiki');
  await expect(page.getByLabel('User name')).toHaveAttribute('autocomplete', 'username webauthn');
  await page.getByLabel('Ask before opening other apps').check();
  await device.setPresent(true);
  await click(page, 'Use a passkey');
  expect(await userAt(page, 'wiki')).toBe('ann');
  await openApp(page, 'vault');
  await expectHeading(page, 'Continue to the app');
});

test('a passkey confirms a new password, and is renamed and removed', async ({ page }) => {
  await plugIn(page);
  await enrol(page, 'bea');
  await page.goto(`${sso.url}/account/password`);
  await click(page, 'Use a passkey');
  await page.getByLabel('New password', { exact: true }).fill(NEW_PASSWORD);
  await page.getByLabel('Repeat the password').fill(NEW_PASSWORD);
  await click(page, 'Confirm with a passkey instead');
  await expect(page.getByRole('status')).toContainText('Your password has been changed');

  await click(page, 'Add a passkey');
  await click(page, 'Confirm with a passkey');
  await click(page, 'Create passkey');
  await expect(page.getByRole('alert')).toHaveText('This device has a passkey for your account already.');
  await click(page, 'Cancel');
  await click(page, 'Rename');
  await page.getByLabel('Name', { exact: true }).fill('Old <laptop>');
  await click(page, 'Save');
  await click(page, 'Remove');
  await expect(page.locator('.lead')).toContainText('“Old <laptop>” will stop working');
  await click(page, 'Confirm with a passkey');
  await expectHeading(page, 'Sign in');
  await click(page, 'Use a passkey');
  await expect(page.getByRole('alert')).toContainText('That passkey was not accepted');
});

test('with no JavaScript, the password and a recovery code sign a person in', async ({ page, browser }) => {
  await plugIn(page);
  const [code] = await enrol(page, 'cy');
  const plain = await (await browser.newContext({ javaScriptEnabled: false })).newPage();
  await openApp(plain, 'wiki');
  await expect(plain.getByText('Use a passkey')).toBeHidden();
  await signIn(plain, 'cy');
  await expect(plain.getByText('This browser cannot use passkeys')).toBeVisible();
  await plain.getByLabel('Recovery code').fill(code);
  await click(plain, 'Verify');
  expect(await userAt(plain, 'wiki')).toBe('cy');
});

test('the pages for passkeys pass axe in light and dark, and fit a phone', async ({ page }) => {
  test.slow();
  let count = 0;
  async function look(page, heading) {
    await expectHeading(page, heading);
    await page.setViewportSize({ width: 1000, height: 800 });
    expect(await accessibilityFaults(page, () => page.setViewportSize({ width: 360, height: 640 }))).toEqual(
      [],
    );
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    await page.screenshot({ path: test.info().outputPath(`${++count}.png`), fullPage: true });
  }
  const device = await plugIn(page);
  await openApp(page, 'vault');
  await look(page, 'Sign in');
  await signIn(page, 'root');
  await look(page, 'A passkey is needed');
  const [code] = await addPasskey(page, look);

  await page.goto(`${sso.url}/logout`);
  await openApp(page, 'vault');
  await signIn(page, 'root');
  await look(page, 'Two-step verification');
  await page.getByLabel('Recovery code').fill(code);
  await click(page, 'Verify');
  await expectHeading(page, 'A passkey is needed');
  await device.setVerified(false);
  await click(page, 'Use a passkey');
  await expect(page.getByRole('alert')).toContainText('No passkey was used');
  await look(page, 'A passkey is needed');

  for (const [path, link, heading] of [
    ['/account', undefined, 'Your account'],
    ['/account', 'Rename', 'Rename this passkey'],
    ['/account', 'Remove', 'Remove a passkey'],
    ['/account', 'Change password', 'Change your password'],
    ['/admin/user?name=root', undefined, /root/],
  ]) {
    await page.goto(sso.url + path);
    if (link) await click(page, link);
    await look(page, heading);
  }
});
