import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { AS_JSON, json, STAY, startApp } from '../support/app.js';
import { FRAMEWORKS } from '../support/frameworks.js';
import { listen } from '../support/listen.js';

const fail = () => {
  throw new Error('broken');
};

describe.each(FRAMEWORKS)('$name', (framework) => {
  test.each([
    { accept: 'application/json' },
    { accept: 'application/problem+json, text/plain, */*' },
    { accept: '*/*', 'sec-fetch-dest': 'empty' },
    { 'x-requested-with': 'XMLHttpRequest' },
  ])('an API call with %o gets 401 with a login URL that works, then 403', async (headers) => {
    const { url, browser } = await startApp(framework, { rules: [['/api', 'roles[admin]']] });
    const visitor = browser('bob');
    const first = await visitor.open('/api', { headers: { ...headers, referer: `${url}/page` } });
    expect([first.status, first.headers.get('content-type')]).toEqual([
      401,
      'application/json; charset=utf-8',
    ]);
    expect(await visitor.fetch(json(first).loginUrl)).toMatchObject({ status: 200, url: `${url}/page` });
    const second = await visitor.open('/api', { headers });
    expect([second.status, json(second).error]).toEqual([403, 'forbidden']);
  });

  test("the 403 page is in the browser's language, and offers to sign out", async () => {
    const bob = await (await startApp(framework, { rules: '/x = roles[admin]' })).signedIn('bob');
    const open = (language, path = '/x') => bob.open(path, { headers: { 'accept-language': language } });
    const titleIn = async (language) => (await open(language)).html.querySelector('h1').textContent;
    expect(
      await Promise.all(['zh-TW', 'fr, en;q=0.3, zh;q=0.8', 'en-GB, zh', 'zh;q=0', 'fr'].map(titleIn)),
    ).toEqual(['无权访问', '无权访问', 'Access denied', 'Access denied', 'Access denied']);
    expect((await open('zh', '/a%2Fb')).body).toMatch(
      /<html lang="zh-CN">.*请检查地址.*<p lang="en">This path/s,
    );
    const link = (await open('en')).html.querySelectorAll('a')[1];
    expect(link.textContent).toBe('Sign out');
    expect((await bob.fetch(link.getAttribute('href'))).body).toContain('Password?');
  });

  test('a login that began at no page lands on successUrl', async () => {
    const { url, sso, browser } = await startApp(framework, { successUrl: '/desk' });
    const starts = [sso.loginUrl(), `${url}/callback`, `${url}/`];
    const pages = await Promise.all(starts.map((start) => browser('bob').fetch(start)));
    expect(pages.map((page) => page.url)).toEqual([`${url}/desk`, `${url}/desk`, `${url}/`]);
  });

  test("nobody is advised to send another site's form again", async () => {
    const { url, browser } = await startApp(framework);
    const advises = async (headers) =>
      (await browser().open('/', { form: {}, headers })).body.includes('reload');
    const senders = [{ origin: url }, { 'sec-fetch-site': 'cross-site' }, { origin: 'https://other.test' }];
    expect(await Promise.all(senders.map(advises))).toEqual([true, false, false]);
  });

  test('a CORS preflight reaches no guarded handler', async () => {
    const { browser } = await startApp(framework, {
      rules: '/api = authcBearer',
      routes: () => [['/api', () => 'SECRET']],
    });
    const headers = { origin: 'https://spa.test', 'access-control-request-method': 'GET' };
    expect(await browser().status('/api', { method: 'OPTIONS', headers })).toBe(401);
  });

  test('a page load in an Android web view is redirected', async () => {
    const { browser } = await startApp(framework);
    expect(await browser().status('/', { ...STAY, headers: { 'x-requested-with': 'org.example.app' } })).toBe(
      302,
    );
  });

  test('unauthorizedUrl replaces the 403 page, and never loops', async () => {
    const app = await startApp(framework, { rules: [['/x', 'roles[admin]']], unauthorizedUrl: '/sorry' });
    const bob = await app.signedIn('bob');
    expect(await bob.open('/x')).toMatchObject({ status: 200, url: `${app.url}/sorry` });
    expect(await bob.status('/x', AS_JSON)).toBe(403);
    app.sso.setRules([['/**', 'roles[admin]']]);
    expect(await bob.status('/x')).toBe(403);
  });

  test.each([
    ['/sorry?why=无权', '/sorry?why=%E6%97%A0%E6%9D%83'],
    ['APP/拒绝', '/%E6%8B%92%E7%BB%9D'],
    ['APP/sorry#why', '/sorry#why'],
    ['APP', '/'],
  ])('unauthorizedUrl can be spelt %s, and still never loops', async (spelling, path) => {
    const server = await listen();
    const unauthorizedUrl = spelling.replace('APP', server.url);
    const app = await startApp(framework, { server, rules: '/** = roles[admin]', unauthorizedUrl });
    const bob = await app.signedIn('bob');
    expect((await bob.open('/x', STAY)).headers.get('location')).toBe(app.url + path);
    expect(await bob.status(path, STAY)).toBe(403);
  });

  test.each([
    ['throws', fail],
    ['rejects', async () => fail()],
  ])('an onError that %s changes no answer, and its error is logged', async (_name, onError) => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => undefined);
    onTestFinished(() => logged.mockRestore());
    const { browser } = await startApp(framework, { onError, realm: fail });
    expect(await browser('bob').status('/')).toBe(503);
    expect(logged.mock.calls.map(([, error]) => error.message)).toContain('broken');
  });

  test('onDenied replaces the answers that it wants to', async () => {
    const onDenied = ({ status, subject, isApiCall }) => {
      if (isApiCall) return { status: 200, body: { code: status } };
      return status === 403
        ? { status, headers: { 'Content-Type': 'text/plain' }, body: subject.username }
        : undefined;
    };
    const { browser } = await startApp(framework, { rules: [['/x', 'roles[admin]']], onDenied });
    expect(json(await browser().open('/x', AS_JSON))).toEqual({ code: 401 });
    const page = await browser('bob').open('/x');
    expect([page.status, page.body, page.headers.get('content-type')]).toEqual([403, 'bob', 'text/plain']);
  });
});
