import { expect, test } from 'vitest';
import { createSso } from '../../src/adapters/fetch.js';

const ini = (main, chain) => `[main]\n${main}\n[urls]\n/** = ${chain}`;
const create = (rules, filters) =>
  createSso({ serverUrl: 'https://sso.test', appUrl: 'https://app.test', rules, filters });
const statusOf = async (sso) => (await sso.handle(new Request('http://app.test/'))).response?.status ?? 200;

test.each([
  ini('anon = org.example.IntranetOnlyFilter', 'anon'),
  ini('anon: org.example.IntranetOnlyFilter', 'anon'),
  ini('anon = \\\n  org.example.IntranetOnlyFilter', 'anon'),
  ini('anon = org.apache.shiro.web.filter.authc.UserFilter', 'anon'),
  '[urls]\r\n/** = anon\r\n[filters]\r\nanon = org.example.IntranetOnlyFilter\r\n',
])('a filter that %j redefines is an error at start, unless the app supplies it', async (rules) => {
  expect(() => create(rules)).toThrow(/makes "anon" the Java class org\.\S+Filter: add "anon" to "filters"/);
  expect(await statusOf(create(rules, { anon: () => false }))).toBe(302);
});

test.each([
  ['ssl.enabled = false', 'ssl, anon', 200],
  ['ssl.enabled = FALSE', 'ssl, noSessionCreation, user', 401],
  ['own = org.example.Own\nown.enabled = off', 'own', 200],
  ['ssl.enabled = false\nssl.enabled = true', 'ssl, anon', 302],
  ['ssl = org.apache.shiro.web.filter.authz.SslFilter\nssl.port = 443', 'ssl', 302],
  ['user = org.example.Unused', 'anon', 200],
])('with %j, %s gives %i', async (main, chain, status) => {
  expect(await statusOf(create(ini(main, chain)))).toBe(status);
});

test('a switch that is neither on nor off is an error', () => {
  expect(() => create(ini('user.enabled = $flag', 'user'))).toThrow(
    'user.enabled is "$flag": write true or false',
  );
});
