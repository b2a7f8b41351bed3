import { describe, expect, test } from 'vitest';
import { ConfigurationError, createSso, memoryStore, redisStore } from '../../src/adapters/koa.js';
import { AS_JSON, startApp } from '../support/app.js';
import { FRAMEWORKS } from '../support/frameworks.js';

const required = { serverUrl: 'https://sso.test/cas', appUrl: 'https://app.test' };
const start = (options) => () => createSso({ ...required, ...options });

test.each([
  [{ appUrl: undefined }, 'appUrl is required'],
  [{ serverUrl: 'sso.test' }, 'serverUrl: give an http(s) URL'],
  [{ appUrl: 'https://app.test/?a' }, 'appUrl: give an http(s) URL with no query'],
  [{ appUrl: 'http://app.test' }, 'use https://, or set allowInsecureHttp'],
  [{ serverUrl: 'http://127.0.0.1.evil.test' }, 'is plain HTTP'],
  [{ backChannelUrl: 'http://sso:8080' }, 'backChannelUrl: http://sso:8080 is plain HTTP'],
  [{ allowInsecureHttp: 'false' }, 'allowInsecureHttp: give true or false'],
  [{ rule: [] }, 'rule is not an option'],
  [{ idleSeconds: '60' }, 'idleSeconds: give a number'],
  [{ casVersion: 4 }, 'one of 1, 2, 3'],
  [{ casVersion: 1, requestProxyTickets: true }, 'CAS 1 has no proxy tickets'],
  [{ ca: '/etc/ca.pem' }, "a PEM file's contents"],
  [{ callbackPath: 'back' }, 'callbackPath: give a plain path'],
  [{ logout: { returnTo: '//evil.test' } }, 'logout.returnTo: give a path'],
  [{ store: {} }, 'store: give memoryStore()'],
  [{ proxyChains: ['https://portal.test/cb'] }, 'proxyChains: give arrays of URLs'],
  [{ rules: { '/a': 'anon' } }, 'give [pattern, chain] pairs'],
  [{ rules: [['/a', 'authc', 'roles[x]']] }, 'rules[0]: give two strings'],
])('%j is refused at start', (options, message) => {
  expect(start(options)).toThrow(ConfigurationError);
  expect(start(options)).toThrow(message);
});

test('plain HTTP is accepted on loopback, and elsewhere when asked for', () => {
  for (const appUrl of [
    'http://localhost:3000',
    'http://127.0.0.2',
    'http://[::1]:1',
    'http://a.localhost',
  ]) {
    expect(start({ appUrl })().loginUrl()).toBe(`${appUrl}/callback?returnTo=%2F`);
  }
  expect(start({ appUrl: 'http://app.test', allowInsecureHttp: true })().loginUrl()).toMatch(
    /^http:\/\/app\.test\//,
  );
});

test.each([
  ['/a = authz', 'rules, line 1 (/a): there is no filter "authz"'],
  ['/a = constructor', 'there is no filter "constructor"'],
  ['/** = anon\n\n/admin = user', 'line 3 (/admin): it is hidden by "/**" (rules, line 1)'],
  ['/a/** = anon\n/a/*/b = user', 'hidden by "/a/**"'],
  ['/a = anon\n/a/ = user', 'hidden by "/a"'],
  ['/a =', 'cannot read "" as filters'],
  ['/a = authc roles[x]', 'cannot read "authc roles[x]"'],
  ['/a = authc; roles[x]', 'cannot read "authc; roles[x]"'],
  ['/a = authc ; roles[x]', 'cannot read "authc ; roles[x]"'],
  ['/a = ssl;authc', 'cannot read "ssl;authc"'],
  ['/a = user, roles[x', 'cannot read "roles[x"'],
  ['/a = perms["a:b]', 'cannot read'],
  ['/a = roles[]', 'name at least one role'],
  ['/a = perms', 'name at least one permission'],
  ['/a = perms[:]', '":" is not a permission'],
  ['/a = rest', 'name the resource'],
  ['/a = authc[admin]', 'takes no arguments'],
  ['/a = port[http]', 'is not a port'],
  ['/a = logout[all]', 'logout[local]'],
  ['/a = authcBasic[GTE]', 'neither an HTTP method'],
  ['/a = authcProxy', 'proxyChains'],
  ['admin/** = user', 'must start with "/"'],
  ['/users/:id = user', 'looks like a route'],
  ['/a%20b = user', 'write the character itself'],
  ['/admin** = user', 'has ** inside a segment'],
  ['/a user', 'line 1: write "/a user" as'],
  ['/cas = casFilter', 'delete this rule'],
  ['conf/shiro.ini', "give the file's contents"],
  ['', 'has no rules'],
  ['[main]\na = b', 'no [urls] section'],
  ['/a = user\n[urls]\n/** = anon', 'outside the [urls] section'],
  [Buffer.from('/café = user', 'latin1'), 'save the rules as UTF-8'],
  [Buffer.from('/a = user', 'utf16le').toString(), 'looks like UTF-16'],
])('the rules %j are refused at start', (rules, message) => {
  expect(start({ rules })).toThrow(message);
});

test('every faulty rule is reported at once', () => {
  const rules = '/a = authz\n/b = user\n/b = anon\n/c = roles[]';
  expect(start({ rules })).toThrow(/line 1 .*\n.*line 3 .*\n.*line 4 /);
});

test.each([
  ['maxSessions: give', () => memoryStore({ maxSessions: 0 })],
  ['give an ioredis client', () => redisStore('redis://127.0.0.1')],
  ['timeoutSeconds: give', () => redisStore({ call() {} }, { timeoutSeconds: 0 })],
  ['timeoutSeconds: give', () => redisStore({ call() {} }, { timeoutSeconds: Infinity })],
  ['timeoutSeconds: give', () => redisStore({ call() {} }, { timeoutSeconds: Number(undefined) })],
])('a store that could never work is refused with "%s"', (message, open) => {
  expect(open).toThrow(message);
});

test('a guard that requires nothing is refused at start', () => {
  const sso = start({})();
  for (const guard of [
    sso.requireRoles,
    sso.requireAnyRole,
    sso.requirePermissions,
    sso.requireAnyPermission,
  ]) {
    expect(() => guard([])).toThrow('name at least one');
  }
});

describe('a shiro.ini', () => {
  const ini = `# Sample
[main]
authc.loginUrl = /login
[ URLs ]
; public
/café/**\t=\tanon   # menu
/docs/** = authc, \\
    perms["doc:read,edit"]
/**=user ; the rest
[roles]
admin = *
`;
  test.each([
    ['as text', ini],
    ['with a byte-order mark and CRLF', `\uFEFF${ini.replaceAll('\n', '\r\n')}`],
    ['with CR', ini.replaceAll('\n', '\r')],
    ['as UTF-8 bytes', Buffer.from(`\uFEFF${ini}`)],
    ['as UTF-16LE bytes', Buffer.from(`\uFEFF${ini}`, 'utf16le')],
    ['as UTF-16BE bytes', Buffer.from(`\uFEFF${ini}`, 'utf16le').swap16()],
  ])('is read %s', async (_name, rules) => {
    const { browser, signedIn } = await startApp(FRAMEWORKS[0], { rules });
    expect(await browser().status('/café/menu', AS_JSON)).toBe(200);
    expect(await (await signedIn('bob')).status('/docs/1')).toBe(403);
    expect(await (await signedIn('alice')).status('/docs/1')).toBe(200);
  });
});
