import { afterAll, expect, test } from 'vitest';
import { problemOf, startGuarded } from '../support/person.js';
import { startSmtp } from '../support/smtp.js';

const WIKI = 'https://wiki.test/';
const smtp = await startSmtp();
const sso = await startGuarded({
  settings: { mail: smtp.settings },
  apply: { services: { wiki: { url: WIKI, release: ['mail'] } } },
});
afterAll(() => Promise.all([sso.stop(), smtp.stop()]));

const released = async (browser) => [(await sso.visit(browser, WIKI)).attributes.mail].flat();
const confirm = async (browser, link) => browser.submit(await browser.fetch(link));

async function ask(mail, wanted) {
  const browser = await sso.signedIn(await sso.newUser({ attributes: { mail } }));
  await sso.change(browser, 'new-mail', { mail: wanted });
  await expect.poll(() => smtp.mailsTo(wanted)).toHaveLength(1);
  return { browser, link: smtp.mailsTo(wanted)[0].link };
}

test('a new address counts once it is confirmed, and the former one is told', async () => {
  const { browser, link } = await ask(['old@example.test', 'alias@example.test'], 'new@example.test');
  expect(await released(browser)).toEqual(['old@example.test', 'alias@example.test']);
  await confirm(browser, link);
  expect(await released(browser)).toEqual(['new@example.test', 'alias@example.test']);
  await expect.poll(() => smtp.mailsTo('old@example.test')[0]?.text).toContain('new@example.test');
  expect((await browser.fetch(link)).status).toBe(410);
});

test('asking for the present address takes the request back', async () => {
  const { browser, link } = await ask('stay@example.test', 'typo@example.test');
  await sso.change(browser, 'new-mail', { mail: 'Stay@example.test' });
  expect((await browser.fetch(link)).status).toBe(410);
});

test("an address that is another's user name cannot be taken", async () => {
  await sso.apply({ users: { 'Boss@example.test': {} } });
  const { browser, link } = await ask('clerk@example.test', 'boss@example.test');
  expect(problemOf(await confirm(browser, link))).toContain('Another account has this address');
  expect(await released(browser)).toEqual(['clerk@example.test']);
});

test('an app has its initial or its icon, and the policy opens only for a host that was named', async () => {
  const browser = await sso.signedIn(await sso.newUser());
  const cookie = browser
    .cookies(sso.url)
    .map(({ key, value }) => `${key}=${value}`)
    .join('; ');
  const images = async () =>
    /img-src ([^;]*)/.exec(
      (await fetch(sso.at('/account'), { headers: { cookie } })).headers.get('content-security-policy'),
    )[1];
  expect(await images()).toBe("'self' data:");
  expect((await browser.fetch(sso.at('/account'))).body).toContain('data-initial="w"');
  await sso.apply({ services: { wiki: { icon: 'https://icons.test/wiki.png' } } });
  expect(await images()).toBe("'self' data: https://icons.test");
  for (const icon of ['https://a.test;script-src/x', 'http://a.test/x.png', 'data:text/html;base64,AAAA'])
    await expect(sso.apply({ services: { wiki: { icon } } })).rejects.toThrow('https:// URL of an image');
});

test('while a service knows people by their address, nobody changes theirs, even with a link', async () => {
  const { browser, link } = await ask('known@example.test', 'other@example.test');
  await sso.apply({ services: { crm: { url: 'https://crm.test/', usernameAttribute: 'mail' } } });
  expect((await confirm(browser, link)).status).toBe(410);
  expect((await browser.fetch(sso.at('/account/new-mail'))).location).toBe(sso.at('/account'));
  expect(await released(browser)).toEqual(['known@example.test']);
});
