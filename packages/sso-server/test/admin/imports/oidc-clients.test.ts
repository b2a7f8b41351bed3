// OpenID Connect clients from Apereo's registry and from Keycloak's export.
import { runCli, scratchDir, scratchFile } from '@hallpass/test-rig';
import { expect, onTestFinished, test } from 'vitest';
import { planImport } from '../../../src/admin/imports/apereo/plan-import.js';
import { readRegistry } from '../../../src/admin/imports/apereo/registry-files.js';
import { saveServices } from '../../../src/admin/imports/apereo/save-services.js';
import { keycloakRealm, planKeycloakClients } from '../../../src/admin/imports/keycloak-clients.js';
import { answerIn, basic, CALLBACK, SECRET, startProvider } from '../../protocols/oidc/provider.js';

async function fromApereo(fields = {}) {
  const service = {
    '@class': 'org.apereo.cas.services.OidcRegisteredService',
    id: 7,
    name: 'Shop',
    clientId: 'shop',
    clientSecret: SECRET,
    serviceId: '^https://app\\.test/callback$',
    ...fields,
  };
  return planImport(await readRegistry(scratchDir({ 'shop-7.json': JSON.stringify(service) }), {}));
}

const realmWith = (client = {}, realm = {}) => ({
  realm: 'staff',
  clients: [
    { clientId: 'account' },
    {
      clientId: 'store',
      secret: SECRET,
      rootUrl: 'https://app.test/',
      redirectUris: ['/callback', '/*'],
      ...client,
    },
  ],
  ...realm,
});
const fromKeycloak = (...args) => planKeycloakClients(keycloakRealm.parse(realmWith(...args)));
const flow = (...authenticationExecutions) => ({
  authenticationFlows: [{ alias: 'browser', authenticationExecutions }],
});

test('an imported app signs people in with the id, secret, subject and access rules that it had', async () => {
  const sso = await startProvider();
  onTestFinished(() => sso.stop());
  const accessStrategy = { requiredAttributes: { unit: ['java.util.HashSet', ['sales']] } };
  const plan = [
    ...(await fromApereo({ scopes: ['java.util.HashSet', ['openid', 'email']], accessStrategy })),
    ...fromKeycloak(),
  ];
  const save = () => saveServices(sso.site, { name: 'cli:test' }, plan, {});
  expect([(await save()).value.effects.length, (await save()).value.effects.length]).toEqual([2, 0]);

  const { browser, username } = await sso.person({ attributes: { unit: 'sales', mail: 'a@b.test' } });
  const ask = (who, client_id) =>
    who.fetch(
      sso.at('/oidc/authorize', {
        response_type: 'code',
        client_id,
        redirect_uri: CALLBACK,
        scope: 'openid',
      }),
    );
  for (const [id, sub] of [
    ['shop', username],
    ['store', (await sso.site.accounts.find(username)).id],
  ]) {
    const { code } = answerIn(await ask(browser, id));
    const tokens = await sso.call(
      '/oidc/token',
      { grant_type: 'authorization_code', code, redirect_uri: CALLBACK },
      basic(id),
    );
    expect((await sso.verify(tokens.id_token)).payload).toMatchObject({ sub, email: 'a@b.test' });
  }
  expect((await ask((await sso.person()).browser, 'shop')).status).toBe(403);
});

test.each([
  ['^https://(a|b).test/cb', ['https://a.test/cb', 'https://b.test/cb']],
  ['https://a.test/cb|https://b.test/cb\\?x=1', ['https://a.test/cb', 'https://b.test/cb?x=1']],
  ['^(https|http)://a.test/cb.*', ['https://a.test/cb']],
])("Apereo's serviceId %s gives exact URIs", async (serviceId, redirectUris) => {
  expect((await fromApereo({ serviceId }))[0].definition.oidc.redirectUris).toEqual(redirectUris);
});

test.each([
  () => fromApereo({ serviceId: '^https://app.test/.*' }),
  () => fromApereo({ serviceId: '^https://.+\\.test/cb' }),
  () => fromApereo({ supportedGrantTypes: ['java.util.HashSet', ['client_credentials']] }),
  () => fromApereo({ tokenEndpointAuthenticationMethod: 'private_key_jwt', clientSecret: '' }),
  () => fromApereo({ subjectType: 'pairwise' }),
  () => fromApereo({ encryptIdToken: true }),
  () => fromApereo({ somethingNew: true }),
  () => fromApereo({ clientSecret: { value: SECRET } }),
  () => fromApereo({ supportedGrantTypes: { only: 'client_credentials' } }),
  () => fromKeycloak({}, flow({ authenticator: 'identity-provider-redirector', requirement: 'ALTERNATIVE' })),
  () =>
    fromKeycloak(
      {},
      flow(
        { authenticator: 'auth-spnego', requirement: 'REQUIRED' },
        { authenticator: 'auth-username-password-form', requirement: 'REQUIRED' },
      ),
    ),
  () => fromKeycloak({ redirectUris: ['/*'] }),
  () => fromKeycloak({ standardFlowEnabled: false }),
  () => fromKeycloak({ attributes: { 'default.acr.values': 'gold' } }),
  () => fromKeycloak({ authenticationFlowBindingOverrides: { browser: 'unseen' } }),
  () => fromKeycloak({}, flow({ authenticator: 'conditional-user-role', requirement: 'REQUIRED' })),
])('a client with a rule that cannot be kept is stored closed (%#)', async (plan) => {
  const [{ refusals, definition }] = await plan();
  expect([refusals.length > 0, definition.disabled, definition.oidc]).toEqual([
    true,
    true,
    { redirectUris: [] },
  ]);
});

test('a hidden secret never makes a public client, and a required second factor stays required', async () => {
  for (const [{ definition, warnings }] of [
    await fromApereo({ clientSecret: '{cas-cipher}abcdefgh' }),
    fromKeycloak({ secret: '**********' }),
  ]) {
    expect([definition.oidc.secret, definition.oidc.public]).toEqual([undefined, undefined]);
    expect(warnings.join()).toContain('service secret');
  }
  const [{ definition }] = fromKeycloak(
    {},
    flow({ authenticator: 'auth-otp-form', requirement: 'REQUIRED' }),
  );
  expect(definition.requireSecondFactor).toBe(true);
});

test('a client gets no refresh token that it could not use before, and a lost time limit is named', async () => {
  const refreshTokensWith = async (...types) =>
    (await fromApereo({ generateRefreshToken: true, supportedGrantTypes: ['java.util.HashSet', types] }))[0]
      .definition.oidc.refreshTokens;
  expect(await refreshTokensWith('authorization_code')).toBe('never');
  expect(await refreshTokensWith('authorization_code', 'refresh_token')).toBe('always');
  const [{ warnings }] = fromKeycloak({ attributes: { 'client.session.max.lifespan': '600' } });
  expect(warnings.join()).toContain('client.session.max.lifespan');
});

test("Keycloak's usual flow, with a provider beside the password, is kept", () => {
  const steps = ['auth-cookie', 'identity-provider-redirector', 'auth-username-password-form'];
  const usual = flow(...steps.map((authenticator) => ({ authenticator, requirement: 'ALTERNATIVE' })));
  expect(fromKeycloak({}, usual)[0].refusals).toEqual([]);
});

test('the command reads an export as Windows saves it, and names what it cannot read', async () => {
  const env = { SSO_DATA_DIR: scratchDir() };
  const importing = (content) =>
    runCli(['import', 'keycloak-clients', scratchFile('realm.json', content)], { env });
  const saved = await importing(
    Buffer.from(`\uFEFF${JSON.stringify(realmWith(), null, 2).replaceAll('\n', '\r\n')}`, 'utf16le'),
  );
  expect([saved.code, saved.stdout]).toEqual([0, expect.stringContaining('store: imported as store-staff')]);
  expect(await importing('{}')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('neither a Keycloak realm'),
  });
});
