import { scratchDir } from '@hallpass/test-rig';
import { afterAll, expect, test } from 'vitest';
import { loadLanguages } from '../../src/http/languages.js';
import { PASSWORD, ticketIn } from '../support/hallpass.js';
import { headingOf, startGuarded } from '../support/person.js';

const service = 'https://wiki.test/?a=1&b=2';
const sso = await startGuarded({
  path: '/cas',
  apply: { services: { wiki: { url: 'https://wiki.test/' } } },
  settings: {
    organisation: {
      messages: scratchDir({
        'en.yaml': 'login.title: <b>Welcome</b>\nlogin.submit: Go\n',
        'de.json': '\uFEFF{\r\n\t"login.title": "Anmelden",\r\n\t"code.title": "Zweiter Schritt"\r\n}',
        'ar.yml': 'login.title: دخول\n',
        '.DS_Store': 'x',
      }),
    },
  },
});
afterAll(() => sso.stop());

const loginIn = (language) => sso.from(undefined, { 'accept-language': language }).fetch(sso.at('/login'));
const switchTo = (browser, page, tag) =>
  browser.fetch(new URL(page.html.querySelector(`a[hreflang=${tag}]`).getAttribute('href'), sso.url).href);
const load = (organisation) => loadLanguages({ url: sso.url, organisation });

test.each([
  ['en-GB', '<b>Welcome</b>'],
  ['de-AT, en;q=0.5', 'Anmelden'],
  ['fr-CA', 'Connexion'],
  ['ja, zh-TW;q=0.5', '登录'],
  ['ja', '<b>Welcome</b>'],
])('a browser that asks for %s reads %s', async (language, heading) => {
  expect(headingOf(await loginIn(language))).toBe(heading);
});

test("what a language lacks is said in English, the operator's first", async () => {
  const { html } = await loginIn('ar');
  expect(html.querySelector('button.primary').text).toBe('Go');
  expect(html.querySelector('label[for=username]').text).toBe('User name');
  expect(html.querySelector('html').attributes).toEqual({ lang: 'ar', dir: 'rtl' });
});

test("switching after a wrong password keeps the app's request, and the choice lasts", async () => {
  const username = await sso.newUser();
  const { browser, page } = await sso.signIn(username, { service }, { password: 'wrong' }, sso.from());
  const german = await switchTo(browser, page, 'de');
  expect(headingOf(german)).toBe('Anmelden');
  expect(headingOf(await browser.fetch(sso.at('/login')))).toBe('Anmelden');
  const ticket = ticketIn(await browser.submit(german, { username, password: PASSWORD }));
  expect((await sso.validate(service, ticket)).user).toBe(username);
});

test('a step that is half done keeps the language, and has no link that would lose it', async () => {
  const username = await sso.newUser();
  await sso.enrolled(username);
  const { page } = await sso.signIn(username, { locale: 'de' }, {}, sso.from());
  expect([headingOf(page), page.html.querySelector('a[hreflang]')]).toEqual(['Zweiter Schritt', null]);
});

test('a locale that is not on offer is ignored, and never reaches a cookie', async () => {
  const reply = await fetch(sso.at('/login', { locale: '../x; Domain=test' }));
  expect([reply.status, /language/.test(reply.headers.get('set-cookie'))]).toEqual([200, false]);
});

test('organisation.languages limits what is offered', async () => {
  expect((await load({ languages: ['zh-cn'] })).offered.map(({ tag }) => tag)).toEqual(['zh-CN']);
  await expect(load({ languages: ['de'] })).rejects.toThrow('there are no messages in "de"');
});

test.each([
  [{ 'de.yaml': '\nlogin.titel: x' }, /line 2: "login.titel" is not a message.*login\./],
  [{ 'de.yaml': 'denied.text: Kein {App}' }, /cannot fill in \{App\}. It has \{username\}, \{app\}/],
  [{ 'de.yaml': 'mail.reset.text: Hallo' }, /must keep \{link\}/],
  [{ 'de.yaml': 'login.title:' }, /needs a text/],
  [{ 'de.yaml': '' }, /write messages as/],
  [{ 'german.yaml': 'login.title: x' }, /not a language's/],
  [{ 'de.yaml.txt': 'login.title: x' }, /not a language's/],
  [{ 'de.yaml': 'login.title: x', 'de.json': '{}' }, /another file holds "de"/],
  [{}, /holds no messages/],
])('the folder %j is refused with its fix', async (files, message) => {
  await expect(load({ messages: scratchDir(files) })).rejects.toThrow(message);
});
