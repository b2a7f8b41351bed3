// Starts a relying app and a CAS server for one test.
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { createBrowser } from '@hallpass/test-rig';
import { onTestFinished, vi } from 'vitest';
import { logoutMessage, startCas } from './cas-server.js';
import { listen } from './listen.js';

export const AS_JSON = { headers: { accept: 'application/json' } };
export const STAY = { follow: false };
export const json = (page) => JSON.parse(page.body);

/** `setup` has the options of `createSso`, beside those of the test's own app. */
export async function startApp(framework, setup = {}) {
  const { tls, cas = await startCas(), server = await listen(tls), ...rest } = setup;
  const { mount, prefix, parser, files, routes, middleware, ...options } = rest;
  const url = server.url + (mount ?? prefix ?? '');
  const errors = [];
  const onError = (error) => errors.push(error);
  const sso = framework.createSso({ serverUrl: cas.url, appUrl: url, onError, ...options });
  server.handle(
    await framework.build(sso, { mount, prefix, parser, files, middleware, routes: routes?.(sso) ?? [] }),
  );

  /** A browser that takes paths in this app, and has an SSO session if `user` is given. */
  function browser(user, how) {
    const created = createBrowser({ ca: tls?.ca });
    if (user) cas.signIn(created, user, how);
    const open = (path, more) => created.fetch(url + path, more);
    return { ...created, open, status: async (path, more) => (await open(path, more)).status };
  }

  async function signedIn(user, how) {
    const created = browser(user, how);
    await created.fetch(sso.loginUrl('/'));
    return Object.assign(created, { ticket: cas.issued.at(-1) });
  }

  /** Sends the path byte for byte, which a URL parser would not. */
  const raw = (path, headers) =>
    new Promise((resolve, reject) => {
      const done = async (res) =>
        resolve({ status: res.statusCode, headers: res.headers, body: await text(res) });
      request(server.url, { path, headers, agent: false }, done).on('error', reject).end();
    });

  const sendLogout = (ticket) =>
    browser().open('/callback', { form: { logoutRequest: logoutMessage(ticket) } });
  return { url, server, cas, sso, errors, browser, signedIn, raw, sendLogout };
}

/** Freezes the clock, and returns a function that moves it on. */
export function holdClock() {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => vi.useRealTimers());
  return (seconds) => vi.setSystemTime(Date.now() + seconds * 1000);
}
