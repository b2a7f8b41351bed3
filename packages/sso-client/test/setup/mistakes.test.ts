import { beforeEach, describe, expect, test } from 'vitest';
import { startApp } from '../support/app.js';
import { WITH_MOUNTS } from '../support/frameworks.js';

const [koa, express] = WITH_MOUNTS;
const urls = { serverUrl: 'https://sso.test/cas', appUrl: 'https://app.test' };
const rules = '/admin = roles[admin]';

let warnings: string[];
beforeEach(() => {
  warnings = [];
  const record = ({ code }) => code?.startsWith('HALLPASS_') && warnings.push(code);
  process.on('warning', record);
  return () => process.off('warning', record);
});

test.each([
  [{ serverUrl: 'https://sso.test/cas/login' }, ['HALLPASS_SERVER_URL']],
  [{ appUrl: 'https://app.test/callback/' }, ['HALLPASS_APP_URL']],
  [{ rules: '/a = perms["doc:read,order:ship"]' }, ['HALLPASS_QUOTED_PERMISSION']],
  [{ rules: '/a = perms["doc:read,edit"], perms["doc:read:1,2"], perms["doc:read,doc:edit"]' }, []],
  [{ serverUrl: 'https://login', appUrl: 'https://callback' }, []],
])('%j warns of %j', async (options, expected) => {
  koa.createSso({ ...urls, ...options });
  await new Promise(process.nextTick);
  expect(warnings).toEqual(expected);
});

test('rules without security() get a warning, and guards alone get none', async () => {
  const middleware = (sso) => [sso.callback(), sso.logout()];
  await (await startApp(koa, { middleware })).raw('/');
  await (await startApp(koa, { rules })).raw('/');
  expect(warnings).toEqual([]);

  await (await startApp(koa, { middleware, rules })).raw('/');
  expect(warnings).toEqual(['HALLPASS_RULES_UNUSED']);
});

test('the first 403 for someone who came with no grants warns that they may not be released', async () => {
  const app = await startApp(koa, { rules });
  const withRealm = await startApp(koa, { rules, realm: () => undefined });
  app.cas.users.carol = {};
  await app.browser('carol').open('/');
  await app.browser('bob').open('/admin');
  await withRealm.browser('bob').open('/admin');
  expect(warnings).toEqual([]);

  await app.browser('carol').open('/admin');
  await app.browser('carol').open('/admin');
  expect(warnings).toEqual(['HALLPASS_NO_GRANTS']);
});

describe.each(WITH_MOUNTS)('$name', (framework) => {
  test('a mount that appUrl lacks gets a warning', async () => {
    await (await startApp(framework, { mount: '/wiki' })).raw('/wiki/page');
    expect(warnings).toEqual([]);

    await (await startApp(framework, { mount: '/wiki', appUrl: urls.appUrl })).raw('/wiki/page');
    expect(warnings).toEqual(['HALLPASS_MOUNT']);
  });

  test('a forgotten pair of parentheses fails the request instead of hanging it', async () => {
    const { raw } = await startApp(framework, { middleware: (sso) => [sso.security] });
    expect((await raw('/')).status).toBe(500);
  });
});

test.each(['callback', 'logout', 'security', 'requireUser', 'requireAuthentication', 'errorHandler'])(
  'sso.%s, called as a middleware, says to add the parentheses',
  (name) => {
    expect(() => express.createSso(urls)[name]({}, {}, () => {})).toThrow(`write sso.${name}()`);
  },
);
