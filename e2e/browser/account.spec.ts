// Registration, reset, CAPTCHA and TOTP in a real browser. Every page on the way is checked by axe, in light and dark.
import { type RecordingApp, startRecordingApp } from '@hallpass/test-rig';
import { expect, test } from '@playwright/test';
import { captchaAnswer } from '../../packages/sso-server/src/portal/captcha/captcha.js';
import { PASSWORD } from '../../packages/sso-server/test/support/hallpass.js';
import { phoneFor, scanQrCode, startGuarded } from '../../packages/sso-server/test/support/person.js';
import { startSmtp } from '../../packages/sso-server/test/support/smtp.js';
import { accessibilityFaults } from './accessibility.js';

const NEW_PASSWORD = 'a second, longer password';
let sso: Awaited<ReturnType<typeof startGuarded>>;
let smtp: Awaited<ReturnType<typeof startSmtp>>;
let app: RecordingApp;

test.beforeAll(async () => {
  [smtp, app] = await Promise.all([startSmtp(), startRecordingApp()]);
  sso = await startGuarded({
    path: '/cas',
    settings: { mail: smtp.settings, registration: true, throttle: { failures: 2 } },
    apply: {
      services: {
        wiki: { url: `${app.url}/wiki`, title: 'Wiki', release: ['mail'] },
        payroll: { url: `${app.url}/payroll`, title: 'Payroll', requireSecondFactor: true },
      },
    },
  });
});
test.afterAll(() => Promise.all([sso.stop(), smtp.stop(), app.stop()]));

const openApp = (page, name) => page.goto(sso.at('/login', { service: `${app.url}/${name}` }));
const click = (page, name) =>
  page
    .getByRole('button', { name, exact: true })
    .or(page.getByRole('link', { name, exact: true }))
    .click();

/** Types into the fields with these labels, and presses Enter in the last. */
async function send(page, fields) {
  for (const [label, value] of Object.entries(fields))
    await page.getByLabel(label, { exact: true }).fill(value);
  await Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')]);
}

async function expectPage(page, heading) {
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(heading);
  expect(await accessibilityFaults(page)).toEqual([]);
}

/** What the app learns from the ticket that the browser has brought it. */
async function arrivalAt(page, name) {
  await page.waitForURL(`${app.url}/${name}?ticket=*`);
  return sso.validate(`${app.url}/${name}`, new URL(page.url()).searchParams.get('ticket'));
}

async function linkSentTo(address) {
  await expect.poll(() => smtp.mailsTo(address)).toHaveLength(1);
  return smtp.mailsTo(address)[0].link;
}

test('a stranger registers, reaches the app, and confirms their address', async ({ page }) => {
  await openApp(page, 'wiki');
  await click(page, 'Create an account');
  const passwords = { Password: PASSWORD, 'Repeat the password': PASSWORD };
  await send(page, { 'User name': 'bob!', 'Email address': 'bob@example.test', ...passwords });
  await expectPage(page, 'Create an account');
  await expect(page.getByLabel('User name')).toBeFocused();
  await send(page, { 'User name': 'bob', ...passwords });
  await expectPage(page, 'Your account is ready');
  await click(page, 'Sign in');
  await send(page, { 'User name': 'bob', Password: PASSWORD });
  const first = await arrivalAt(page, 'wiki');
  expect([first.user, first.attributes.mail]).toEqual(['bob', undefined]);

  await page.goto(await linkSentTo('bob@example.test'));
  await expectPage(page, 'Confirm your address');
  await click(page, 'Confirm');
  await expect(page.getByRole('status')).toHaveText('Your address is confirmed.');
  await openApp(page, 'wiki');
  expect(String((await arrivalAt(page, 'wiki')).attributes.mail)).toBe('bob@example.test');
});

test('a person resets a forgotten password, and then changes it', async ({ page }) => {
  const name = await sso.newUser({ attributes: { mail: 'alice@example.test' } });
  await openApp(page, 'wiki');
  await click(page, 'Forgot your password?');
  await expectPage(page, 'Reset your password');
  await send(page, { 'User name or email address': 'alice@example.test' });
  const link = await linkSentTo('alice@example.test');
  await page.goto(link);
  await expectPage(page, 'Choose a new password');
  await send(page, { 'New password': NEW_PASSWORD, 'Repeat the password': NEW_PASSWORD });
  await page.goto(link);
  await expect(page.getByRole('heading')).toHaveText('This link does not work');

  await page.goto(sso.at('/account'));
  await send(page, { 'User name': name, Password: NEW_PASSWORD });
  await click(page, 'Change password');
  await expectPage(page, 'Change your password');
  await send(page, {
    'Current password': NEW_PASSWORD,
    'New password': PASSWORD,
    'Repeat the password': PASSWORD,
  });
  await expect(page.getByRole('status')).toContainText('Your password has been changed');
});

test.describe('after a few failures', () => {
  async function fail(page) {
    const name = await sso.newUser();
    await openApp(page, 'wiki');
    await send(page, { 'User name': name, Password: 'wrong' });
    await send(page, { Password: 'wrong again' });
    return name;
  }

  test('the form asks for the characters in a picture', async ({ page, context }) => {
    const name = await fail(page);
    await expectPage(page, 'Sign in');
    await expect(page.getByAltText('distorted characters')).toHaveJSProperty('naturalWidth', 260);
    await send(page, { Password: PASSWORD, 'Characters in the picture': 'wrong' });
    await expect(page.getByRole('alert')).toContainText('did not match');

    const { value: browser } = (await context.cookies()).find((cookie) => cookie.name === 'hallpass-browser');
    const answer = captchaAnswer(
      sso.site.formKey,
      browser,
      await page.locator('[name=captchaToken]').inputValue(),
    );
    await send(page, { Password: PASSWORD, 'Characters in the picture': answer });
    expect((await arrivalAt(page, 'wiki')).user).toBe(name);
  });

  test.describe('without JavaScript', () => {
    test.use({ javaScriptEnabled: false });
    test('someone who cannot see the picture waits instead', async ({ page }) => {
      const name = await fail(page);
      await click(page, 'I cannot see the picture');
      await expect(page.getByRole('alert')).toContainText('wait 30 seconds');
      sso.clock.advance(30_000);
      await send(page, { Password: PASSWORD });
      expect((await arrivalAt(page, 'wiki')).user).toBe(name);
    });
  });
});

test('a person scans the QR code that an app requires, and later signs in by recovery code', async ({
  page,
}) => {
  test.slow();
  const name = await sso.newUser();
  await openApp(page, 'payroll');
  await send(page, { 'User name': name, Password: PASSWORD });
  await expectPage(page, 'Set up two-step verification');
  const scanned = scanQrCode(await page.getByAltText('QR code').screenshot());
  expect([scanned.issuer, scanned.label]).toEqual(['Hallpass', name]);
  const phone = phoneFor(sso.clock, scanned.secret.base32);
  await send(page, { Code: phone.now() });
  await expectPage(page, 'Save your recovery codes');
  const codes = await page.getByRole('listitem').allTextContents();
  const [download] = await Promise.all([page.waitForEvent('download'), click(page, 'Download')]);
  expect((await (await download.createReadStream()).toArray()).join('').trim().split('\r\n')).toEqual(codes);
  await click(page, 'I have saved them');
  expect((await arrivalAt(page, 'payroll')).user).toBe(name);

  await sso.rest(name, PASSWORD, undefined, { code: phone.next() }, '/v1/tickets');
  await page.goto(sso.at('/logout'));
  await page.goto(sso.at('/account'));
  await send(page, { 'User name': name, Password: PASSWORD });
  await send(page, { Code: phone.now() });
  await expectPage(page, 'Two-step verification');
  await expect(page.getByRole('alert')).toContainText('used already');
  await send(page, { Code: codes[0] });
  await expectPage(page, 'Your account');
  await expect(page.getByText('Unused codes: 9')).toBeVisible();
  await click(page, 'End session');
  await send(page, { 'Current password': PASSWORD });
  await expect(page.locator('.sessions li')).toHaveCount(1);
});
