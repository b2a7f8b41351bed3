// Our SDK against other projects' CAS servers, over verified HTTPS.
import { type Certificates, createCertificates, freePort } from '@hallpass/test-rig';
import { beforeAll, describe, expect, test } from 'vitest';
import { startDjangoCas } from '../peers/django-cas.js';
import { startLemonLdap } from '../peers/lemonldap.js';
import { startSdkApp } from '../peers/node-apps.js';
import { originOf, type Peer, type PeerServer } from '../peers/peer.js';
import { createVisitor, identityOn, isLoginForm } from './visitor.js';

let tls: Certificates;
let server: PeerServer;
let app: Peer;

beforeAll(async () => {
  tls = await createCertificates();
});

function useServer(start: (service: string) => Promise<PeerServer>) {
  beforeAll(async () => {
    const port = await freePort();
    server = await start(`${originOf(port, tls)}/callback`);
    app = await startSdkApp({ casUrl: server.url, protocol: 'CAS 3', tls, port });
    return () => Promise.all([app.stop(), server.stop()]);
  });
}

async function signedIn(usernameField: string) {
  const visitor = createVisitor(tls);
  const page = `${app.url}/app/page?a=b%20c`;
  const shown = await visitor.signIn(page, { [usernameField]: server.username, password: server.password });
  const identity = identityOn(shown);
  expect(shown.url).toBe(page);
  return { visitor, page, identity };
}

describe('the SDK with django-cas-server', () => {
  useServer(() => startDjangoCas({ tls }));

  test('signs in and reads the attributes', async () => {
    expect((await signedIn('username')).identity).toMatchObject({
      user: 'test',
      attributes: { email: ['anonymous@example.net'], alias: ['demo1', 'demo2'] },
    });
  });

  test('is signed out by a logout at the server, in that browser only', async () => {
    const [{ visitor, page }, other] = [await signedIn('username'), await signedIn('username')];
    await visitor.fetch(`${server.url}/logout`);
    await expect.poll(() => visitor.hasSessionAt(page)).toBe(false);
    expect(await other.visitor.hasSessionAt(page)).toBe(true);
  });

  test("ends the server's session from its own /logout", async () => {
    const { visitor, page } = await signedIn('username');
    expect((await visitor.fetch(`${app.url}/logout`)).status).toBe(200);
    expect(isLoginForm(await visitor.fetch(page))).toBe(true);
  });
});

describe.each(['file', 'redis'] as const)('the SDK with LemonLDAP::NG on %s sessions', (sessions) => {
  useServer((service) => startLemonLdap({ service, sessions, tls }));

  test('signs in and reads the attributes', async () => {
    expect((await signedIn('user')).identity).toMatchObject({
      user: 'dwho',
      attributes: { cn: ['Doctor Who'], mail: ['dwho@badwolf.org'] },
    });
  });
});
