// What a person brings to the tests: eyes for the CAPTCHA, a phone for the codes, and an address of their own.
import { decode } from 'fast-png';
import jsQR from 'jsqr';
import { TOTP, URI } from 'otpauth';
import { createPasswords } from '../../src/directory/hashes/passwords.js';
import { captchaAnswer } from '../../src/portal/captcha/captcha.js';
import { PASSWORD, startHallpass } from './hallpass.js';

export const problemOf = (page) => page.html.querySelector('[role=alert]')?.text;
export const headingOf = (page) => page.html.querySelector('h1')?.text;
export const hasCaptcha = (page) => page.html.querySelector('img.captcha') !== null;

/** Each call of `next` is a new time step, since a code works once. */
export function phoneFor(clock, secret) {
  const totp = new TOTP({ secret: secret.replaceAll(' ', '') });
  const now = () => totp.generate({ timestamp: clock.now() });
  return {
    now,
    next() {
      clock.advance(30_000);
      return now();
    },
    wrong: () =>
      ['000000', '111111', '222222', '333333'].find(
        (token) => totp.validate({ token, timestamp: clock.now() }) === null,
      ),
  };
}

/** Reads a screenshot as an authenticator app would. */
export function scanQrCode(png) {
  const { width, height, data, channels } = decode(png);
  const rgba = Uint8ClampedArray.from({ length: width * height * 4 }, (_, at) =>
    at % 4 === 3 ? 255 : data[(at >> 2) * channels + (at % 4)],
  );
  return URI.parse(jsQR(rgba, width, height).data);
}

/** A server behind a trusted proxy, so that each test can come from addresses of its own, with users of its own. */
export async function startGuarded({ settings = {}, ...options } = {}) {
  const sso = await startHallpass({ ...options, settings: { trustedProxies: ['127.0.0.1'], ...settings } });
  const passwordHash = await createPasswords().hash(PASSWORD);
  let serial = 0;
  const newAddress = () => `10.0.${++serial >> 8}.${serial & 255}`;
  const from = (address = newAddress(), headers = {}) =>
    sso.newBrowser({ headers: { 'x-forwarded-for': address, ...headers } });

  async function newUser(fields = {}) {
    const name = `user${++serial}`;
    await sso.apply({ users: { [name]: { passwordHash, ...fields } } });
    return name;
  }

  async function rest(username, password, address = newAddress(), fields = {}, route = '/v1/users') {
    const reply = await sso.post(route, { username, password, ...fields }, { 'x-forwarded-for': address });
    await reply.arrayBuffer();
    return reply;
  }

  function solve(browser, page) {
    const id = browser.cookies(sso.url).find(({ key }) => key === 'hallpass-browser').value;
    const token = page.html.querySelector('[name=captchaToken]').getAttribute('value');
    return captchaAnswer(sso.site.formKey, id, token);
  }

  async function signedIn(username, fields = {}) {
    return (await sso.signIn(username, {}, fields, from())).browser;
  }

  /** Opens one of the pages that ask for the password again, and sends it. */
  async function change(browser, path, fields = {}) {
    return browser.submit(await browser.fetch(sso.at(`/account/${path}`)), { password: PASSWORD, ...fields });
  }

  async function finishEnrolment(browser, enrolPage) {
    const phone = phoneFor(sso.clock, enrolPage.html.querySelector('#secret').text);
    const page = await browser.submit(enrolPage, { code: phone.now() });
    return { phone, page, codes: page.html.querySelectorAll('#recovery-codes code').map(({ text }) => text) };
  }

  async function enrolled(username, browser) {
    const own = browser ?? (await signedIn(username));
    return { browser: own, ...(await finishEnrolment(own, await change(own, 'second-factor'))) };
  }

  return { ...sso, newAddress, from, newUser, rest, solve, signedIn, change, finishEnrolment, enrolled };
}
