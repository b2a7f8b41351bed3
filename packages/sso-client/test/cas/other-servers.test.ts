import { createCertificates } from '@hallpass/test-rig';
import { expect, test } from 'vitest';
import { json, STAY, startApp } from '../support/app.js';
import { envelope, failure, startCas, success } from '../support/cas-server.js';
import { FRAMEWORKS } from '../support/frameworks.js';

const [koa] = FRAMEWORKS;
const attributes = (xml) => `<cas:attributes>${xml}</cas:attributes>`;

async function loginAnswered(answer, options) {
  const { cas, browser } = await startApp(koa, options);
  cas.overrides['/p3/serviceValidate'] = () => answer;
  return browser('alice').open('/');
}

test.each([
  [1, '/validate', ['service', 'url']],
  [2, '/serviceValidate', ['service', 'url']],
  [3, '/p3/serviceValidate', ['service']],
])('CAS %i validates at %s', async (casVersion, path, logoutParameters) => {
  const { cas, browser } = await startApp(koa, { casVersion });
  const visitor = browser('alice');
  expect(json(await visitor.open('/')).username).toBe('alice');
  await visitor.open('/logout');
  expect(cas.calls.slice(0, 3).map((call) => [call.path, Object.keys(call.query)])).toEqual([
    ['/login', ['service']],
    [path, ['service', 'ticket']],
    ['/logout', logoutParameters],
  ]);
  cas.overrides[path] = ({ query }) => void Object.assign(query, { ticket: 'ST-other' });
  expect(await browser('alice').status('/')).toBe(401);
});

test('attributes are always arrays of strings, never split or made numbers', async () => {
  const xml = attributes(`
    <cas:memberOf>CN=a,OU=x</cas:memberOf><cas:memberOf>CN=b,OU=x</cas:memberOf><cas:id>0042</cas:id><cas:empty/>
    <cas:team>R&amp;D <![CDATA[<x>]]> Zoë</cas:team><cas:user>root</cas:user><__proto__>p</__proto__><cas:_>u</cas:_>`);
  const subject = json(await loginAnswered(success('\n 007 ', xml)));
  expect(subject.username).toBe('007');
  expect(Object.entries(subject.attributes)).toEqual([
    ['memberOf', ['CN=a,OU=x', 'CN=b,OU=x']],
    ['id', ['0042']],
    ['empty', ['']],
    ['team', ['R&D <x> Zoë']],
    ['user', ['root']],
    ['__proto__', ['p']],
    ['_', ['u']],
  ]);
});

const pairs = '<cas:attribute name="roles" value="a"/><cas:attribute name="roles" value="b"/>';
const elements = attributes('<cas:roles>a</cas:roles><cas:roles>b</cas:roles>');
test.each([
  ['name and value pairs', success('alice', attributes(pairs))],
  ['both styles at once', success('alice', elements + pairs)],
  ['no prefix', success('alice', elements).replaceAll('cas:', '')],
  ['a byte-order mark and a declaration', `\uFEFF\r\n<?xml version="1.0"?>\r\n${success('alice', elements)}`],
])('a reply with %s reads the same', async (_name, xml) => {
  expect(json(await loginAnswered(xml))).toMatchObject({ username: 'alice', roles: ['a', 'b'] });
});

test('the login at which "remember me" was ticked counts as authenticated', async () => {
  const flags = ['longTermAuthenticationRequestTokenUsed', 'isFromNewLogin'].map(
    (name) => `<${name}>true</${name}>`,
  );
  expect(json(await loginAnswered(success('alice', attributes(flags.join(''))))).isAuthenticated).toBe(true);
});

test.each([
  ['an HTML page', '<html><body>Welcome</body></html>', 502],
  ['nothing', '', 502],
  ['no user', success(' '), 502],
  ['two users', success('a</cas:user><cas:user>b'), 502],
  ['a DTD', `<!DOCTYPE x [<!ENTITY a "b">]>${success('alice')}`, 502],
  ['a cut-off document', success('alice').slice(0, -10), 502],
  ['too much', success('alice') + ' '.repeat(5_000_000), 502],
  ['a redirect', { status: 302, headers: { location: '/cas/login' }, body: success('alice') }, 502],
  [
    'both outcomes',
    envelope(
      '<cas:authenticationFailure/><cas:authenticationSuccess><cas:user>a</cas:user></cas:authenticationSuccess>',
    ),
    401,
  ],
  ['an internal error', failure('INTERNAL_ERROR'), 503],
])('%s from the server signs nobody in', async (_name, answer, status) => {
  expect((await loginAnswered(answer)).status).toBe(status);
});

test('a kept-alive connection that the server drops is replaced', async () => {
  const { cas, browser } = await startApp(koa);
  const used = new Set();
  cas.overrides['/p3/serviceValidate'] = ({ socket }) => {
    if (!used.has(socket)) return void used.add(socket);
    socket.destroy();
    return '';
  };
  expect([await browser('alice').status('/'), await browser('bob').status('/')]).toEqual([200, 200]);
  expect(cas.callsTo('/p3/serviceValidate')).toHaveLength(3);
});

test('a server that hangs is given up on', async () => {
  const page = await loginAnswered(new Promise(() => {}), { timeoutSeconds: 0.05 });
  expect(page).toMatchObject({ status: 503, body: expect.stringContaining('timed out') });
});

test('a private CA is trusted only when given, and the back channel can have its own URL', async () => {
  const tls = await createCertificates();
  const cas = await startCas({ tls });
  async function signIn(options) {
    const app = await startApp(koa, {
      cas,
      serverUrl: 'https://sso.test/cas',
      backChannelUrl: cas.url,
      ...options,
    });
    const visitor = app.browser();
    const login = new URL((await visitor.open('/', STAY)).location);
    expect(login.origin).toBe('https://sso.test');
    const service = login.searchParams.get('service');
    return visitor.fetch(`${service}&ticket=${cas.issue(service, { user: 'alice' })}`);
  }
  expect((await signIn({ ca: tls.ca })).status).toBe(200);
  expect(await signIn({})).toMatchObject({ status: 503, body: expect.stringContaining('UNABLE_TO_VERIFY') });
});
