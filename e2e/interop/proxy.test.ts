// phpCAS as a proxy: a portal calls a mail service, which calls a store, each on the user's behalf.
import {
  type Certificates,
  createCertificates,
  type SsoServer,
  startServer,
  waitUntil,
} from '@hallpass/test-rig';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import type { Peer } from '../peers/peer.js';
import { startPhpCas } from '../peers/phpcas.js';
import { ALICE, createVisitor, identityOn, isLoginForm } from './visitor.js';

let tls: Certificates;
let server: SsoServer;

const pageOf = (app: Peer, call?: string) =>
  `${app.url}/app/${call ? `?${new URLSearchParams({ call })}` : ''}`;
const callbackOf = (app: Peer) => `${app.url}/pgt`;

beforeAll(async () => {
  tls = await createCertificates();
  const users = { alice: { password: ALICE.password, attributes: { mail: 'alice@example.test' } } };
  server = await startServer({ tls, path: '/cas', env: { SSO_OUTBOUND_CA: tls.caFile }, apply: { users } });
});
afterAll(() => server?.stop());

describe.each(['CAS 2', 'CAS 3'] as const)('phpCAS as a proxy in %s mode', (protocol) => {
  let portal: Peer;
  let mail: Peer;
  let store: Peer;
  let unlisted: Peer;

  beforeAll(async () => {
    const options = { casUrl: server.url, protocol, tls };
    portal = await startPhpCas({ ...options, proxy: true });
    mail = await startPhpCas({ ...options, proxy: true, acceptChain: [callbackOf(portal)] });
    store = await startPhpCas({ ...options, acceptChain: [callbackOf(mail), callbackOf(portal)] });
    unlisted = await startPhpCas({ ...options, proxy: true });
    await server.apply({
      services: {
        portal: { url: portal.url, proxyCallbacks: [callbackOf(portal)] },
        mail: { url: mail.url, proxyCallbacks: [callbackOf(mail)], release: ['mail'] },
        store: { url: store.url },
        unlisted: { url: unlisted.url },
      },
    });
    await waitUntil('the services', async () => isLoginForm(await createVisitor(tls).fetch(pageOf(portal))));
  });
  afterAll(() => Promise.all([portal, mail, store, unlisted].map((app) => app?.stop())));

  test('reaches a back end, which learns the user, its own attributes and the proxy', async () => {
    const shown = identityOn(await createVisitor(tls).signIn(pageOf(portal, pageOf(mail))));

    expect(shown.attributes).not.toHaveProperty('mail');
    expect(shown.called).toMatchObject({
      user: 'alice',
      attributes: { mail: 'alice@example.test' },
      proxies: [callbackOf(portal)],
    });
  });

  test('forms a chain that lists the latest proxy first', async () => {
    const shown = identityOn(await createVisitor(tls).signIn(pageOf(portal, pageOf(mail, pageOf(store)))));
    expect(shown.called.called).toMatchObject({
      user: 'alice',
      proxies: [callbackOf(mail), callbackOf(portal)],
    });
  });

  test('gets no proxy ticket for a service that is not registered', async () => {
    const shown = identityOn(await createVisitor(tls).signIn(pageOf(portal, `${server.url}/healthz`)));
    expect(shown.called.error).toContain('UNAUTHORIZED_SERVICE');
  });

  test('cannot sign anyone in when its callback is not listed', async () => {
    const visitor = createVisitor(tls);
    expect((await visitor.signIn(pageOf(unlisted))).status).toBe(500);
    await expect.poll(unlisted.logs).toContain('[UNAUTHORIZED_SERVICE_PROXY]');
    expect(await visitor.hasSessionAt(pageOf(unlisted))).toBe(false);
  });

  test('is signed out by a logout at the server', async () => {
    const visitor = createVisitor(tls);
    expect(identityOn(await visitor.signIn(pageOf(portal))).user).toBe('alice');
    await visitor.fetch(`${server.url}/logout`);
    await expect.poll(() => visitor.hasSessionAt(pageOf(portal))).toBe(false);
  });
});
