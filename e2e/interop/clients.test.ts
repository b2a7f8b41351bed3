// Unmodified third-party clients against the built server. Every connection is verified HTTPS.
import { type Certificates, createCertificates, type SsoServer, startServer } from '@hallpass/test-rig';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { startModAuthCas } from '../peers/mod-auth-cas.js';
import { startHttpCasClient, startPassportCas } from '../peers/node-apps.js';
import type { Peer } from '../peers/peer.js';
import { startPhpCas } from '../peers/phpcas.js';
import { ALICE, createVisitor, identityOn, isLoginForm } from './visitor.js';

const RELEASED = {
  mail: ['alice@example.test'],
  unit: ['R&D <Zoë> "李"'],
  groups: ['CN=a,OU=x', 'CN=b,OU=x'],
  roles: ['editor', 'reader'],
  permissions: ['doc:edit', 'doc:read'],
};

// `attributes` and `logout` say what the client itself can do in that mode.
const CLIENTS = [
  { client: 'mod_auth_cas', start: startModAuthCas, protocol: 'CAS 1', attributes: false, logout: true },
  { client: 'mod_auth_cas', start: startModAuthCas, protocol: 'CAS 2', attributes: true, logout: true },
  { client: 'mod_auth_cas', start: startModAuthCas, protocol: 'CAS 3', attributes: true, logout: true },
  { client: 'mod_auth_cas', start: startModAuthCas, protocol: 'SAML 1.1', attributes: true, logout: true },
  { client: 'phpCAS', start: startPhpCas, protocol: 'CAS 1', attributes: false, logout: true },
  { client: 'phpCAS', start: startPhpCas, protocol: 'CAS 2', attributes: true, logout: true },
  { client: 'phpCAS', start: startPhpCas, protocol: 'CAS 3', attributes: true, logout: true },
  { client: 'phpCAS', start: startPhpCas, protocol: 'SAML 1.1', attributes: true, logout: true },
  { client: 'passport-cas', start: startPassportCas, protocol: 'CAS 1', attributes: false, logout: false },
  { client: 'passport-cas', start: startPassportCas, protocol: 'CAS 3', attributes: true, logout: false },
  { client: 'passport-cas', start: startPassportCas, protocol: 'SAML 1.1', attributes: true, logout: false },
  {
    client: 'http-cas-client, pointed at /serviceValidate,',
    start: (options) => startHttpCasClient({ ...options, validatePath: '/serviceValidate' }),
    protocol: 'CAS 1',
    attributes: false,
    logout: true,
  },
  {
    client: 'http-cas-client',
    start: startHttpCasClient,
    protocol: 'CAS 2',
    attributes: false,
    logout: true,
  },
  { client: 'http-cas-client', start: startHttpCasClient, protocol: 'CAS 3', attributes: true, logout: true },
];

let tls: Certificates;
let server: SsoServer;

function startHallpass(path: string) {
  return startServer({
    tls,
    path,
    env: { SSO_OUTBOUND_CA: tls.caFile },
    apply: {
      roles: { editor: { permissions: ['doc:edit'] }, reader: { permissions: ['doc:read'] } },
      users: {
        alice: {
          password: ALICE.password,
          roles: RELEASED.roles,
          attributes: {
            mail: RELEASED.mail,
            unit: RELEASED.unit,
            groups: RELEASED.groups,
            salary: 'private',
          },
        },
      },
      services: { apps: { pattern: 'https://127\\.0\\.0\\.1:\\d+/app/.*', release: Object.keys(RELEASED) } },
    },
  });
}

beforeAll(async () => {
  tls = await createCertificates();
  server = await startHallpass('/cas');
});
afterAll(() => server?.stop());

describe.each(CLIENTS)('$client in $protocol mode', ({ start, protocol, attributes, logout }) => {
  let app: Peer;
  let page: string;

  beforeAll(async () => {
    app = await start({ casUrl: server.url, protocol, tls });
    page = `${app.url}/app/page`;
  });
  afterAll(() => app?.stop());
  beforeEach(({ onTestFailed }) => onTestFailed(() => console.error(app.logs())));

  test('signs in, and returns to the page that was asked for', async () => {
    const visitor = createVisitor(tls);
    const shown = await visitor.signIn(`${page}?a=b%20c&g=%2f~&n=Zo%C3%AB`);

    expect(identityOn(shown).user).toBe('alice');
    const { pathname, searchParams } = new URL(shown.url);
    expect(pathname).toBe('/app/page');
    expect(Object.fromEntries(searchParams)).toMatchObject({ a: 'b c', g: '/~', n: 'Zoë' });
    expect(await visitor.hasSessionAt(page)).toBe(true);
  });

  test('needs no password when the user has signed in at the server', async () => {
    const visitor = createVisitor(tls);
    await visitor.signIn(`${server.url}/login`);
    expect(identityOn(await visitor.fetch(page)).user).toBe('alice');
  });

  if (attributes) {
    test('reads the released attributes, and no other', async () => {
      const shown = await createVisitor(tls).signIn(page);
      expect(identityOn(shown).attributes).toMatchObject(RELEASED);
      expect(shown.body).not.toContain('private');
    });
  }

  if (logout) {
    test('is signed out by a logout at the server, in that browser only', async () => {
      const [leaving, staying] = [createVisitor(tls), createVisitor(tls)];
      for (const visitor of [leaving, staying])
        expect(identityOn(await visitor.signIn(page)).user).toBe('alice');

      await leaving.fetch(`${server.url}/logout`);

      await expect.poll(() => leaving.hasSessionAt(page)).toBe(false);
      expect(isLoginForm(await leaving.fetch(page))).toBe(true);
      expect(await staying.hasSessionAt(page)).toBe(true);
    });
  }
});

test('passport-cas signs in at a server with no base path, where it asks for //p3/serviceValidate', async ({
  onTestFinished,
}) => {
  const atRoot = await startHallpass('');
  onTestFinished(atRoot.stop);
  const app = await startPassportCas({ casUrl: atRoot.url, protocol: 'CAS 3', tls });
  onTestFinished(app.stop);

  expect(identityOn(await createVisitor(tls).signIn(`${app.url}/app/page`)).user).toBe('alice');
});

// CAS section 2.4.2 has /validate answer in two lines of text, so no server can satisfy this client there.
test('http-cas-client in CAS 1 mode reads the "yes" of /validate as XML, and lets nobody in', async ({
  onTestFinished,
}) => {
  const app = await startHttpCasClient({ casUrl: server.url, protocol: 'CAS 1', tls });
  onTestFinished(app.stop);

  const shown = await createVisitor(tls).signIn(`${app.url}/app/page`);
  expect(shown.status).toBe(500);
  expect(shown.body).toMatch(/Non-whitespace before first tag.*Char: y/s);
});
