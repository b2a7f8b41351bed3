// Real SAML service providers, and checks of our messages by tools that share no code with the server.
import {
  createBrowser,
  findForm,
  runOrThrow,
  scratchFile,
  startRecordingApp,
  startServer,
} from '@hallpass/test-rig';
import { SAML } from '@node-saml/node-saml';
import { afterAll, describe, expect, test } from 'vitest';
import { peerFile } from '../peers/peer.js';
import { startMellon, startShibboleth } from '../peers/saml-apps.js';
import { ALICE, isLoginForm } from './visitor.js';

const EPPN = 'alice@example.org';
const NOTE = 'Zoë <&>\r\n\u0085\u2028\u2029.';
const SOON = { timeout: 15_000 };
const [wiki, grafana, hosted] = await Promise.all([
  startRecordingApp(),
  startRecordingApp(),
  startRecordingApp(),
]);
const server = await startServer({
  settings: { saml: { scopes: ['example.org'] } },
  apply: {
    users: { alice: { password: ALICE.password, attributes: { eduPersonPrincipalName: EPPN } } },
    services: {
      wiki: { url: wiki.url },
      grafana: {
        oidc: {
          secret: 'a0long0client0secret',
          redirectUris: [`${grafana.url}/cb`],
          backchannelLogoutUri: `${grafana.url}/slo`,
        },
      },
      hosted: {
        release: ['eduPersonPrincipalName', 'eduPersonTargetedID'],
        saml: {
          entityId: 'urn:hosted',
          acs: [`${hosted.url}/acs`],
          soapLogoutUrl: `${hosted.url}/soap`,
          constants: { note: NOTE },
        },
      },
    },
  },
});
const metadata = await (await fetch(`${server.url}/idp/metadata`)).text();
const [shibboleth, posting, mellon] = await Promise.all([
  startShibboleth(metadata, 'Redirect'),
  startShibboleth(metadata, 'POST'),
  startMellon(metadata),
]);
afterAll(() =>
  Promise.all([shibboleth, posting, mellon, server, wiki, grafana, hosted].map((each) => each.stop())),
);

const APPS = { shibboleth, posting, mellon };

/** A restart makes sure that the server has read the change. */
async function register(encrypt) {
  const services = Object.entries(APPS).map(([name, { metadataUrl }]) => [
    name,
    { release: ['eduPersonPrincipalName'], saml: { metadataUrl, encrypt } },
  ]);
  await server.apply({ services: Object.fromEntries(services) });
  await server.restart();
}

/** Does what the pages' scripts and the person would. */
async function enter(browser, url) {
  let page = await browser.fetch(url);
  while (page.status === 200 && page.html.querySelector('form'))
    page = await browser.submit(page, isLoginForm(page) ? ALICE : {});
  expect(
    page.body,
    Object.values(APPS)
      .map((app) => app.logs())
      .join(),
  ).toContain(EPPN);
}

const hasSessionAt = async (browser, app) =>
  (await browser.fetch(`${app.url}/app/`, { follow: false })).body.includes(EPPN);

async function visitWiki(browser) {
  const { location } = await browser.fetch(`${server.url}/login?service=${wiki.url}/`, { follow: false });
  const ticket = new URL(location).searchParams.get('ticket');
  expect(
    await (await fetch(`${server.url}/validate?service=${wiki.url}/&ticket=${ticket}`)).text(),
  ).toContain('alice');
  return ticket;
}

async function visitGrafana(browser) {
  const discovery = await (await fetch(`${server.url}/.well-known/openid-configuration`)).json();
  const client = { client_id: 'grafana', redirect_uri: `${grafana.url}/cb` };
  const query = new URLSearchParams({ ...client, response_type: 'code', scope: 'openid' });
  const code = new URL(
    (await browser.fetch(`${discovery.authorization_endpoint}?${query}`)).url,
  ).searchParams.get('code');
  const body = new URLSearchParams({
    ...client,
    client_secret: 'a0long0client0secret',
    grant_type: 'authorization_code',
    code,
  });
  expect((await fetch(discovery.token_endpoint, { method: 'POST', body })).status).toBe(200);
}

describe.each([false, true])('with encryption %s', (encrypt) => {
  test('a CAS logout ends the sessions at Shibboleth and Mellon', async () => {
    await register(encrypt);
    const browser = createBrowser();
    for (const app of Object.values(APPS)) await enter(browser, `${app.url}/app/`);
    await visitWiki(browser);
    const sessions = () => Promise.all(Object.values(APPS).map((app) => hasSessionAt(browser, app)));
    expect(await sessions()).toEqual([true, true, true]);
    await browser.fetch(`${server.url}/logout?service=${wiki.url}/`);
    await expect.poll(sessions, SOON).toEqual([false, false, false]);
  }, 60_000);
});

test.each(['shibboleth', 'mellon'])(
  'a logout at %s ends a CAS app, an OpenID Connect app and another SP',
  async (name) => {
    const browser = createBrowser();
    for (const app of [APPS[name], posting]) await enter(browser, `${app.url}/app/`);
    const ticket = await visitWiki(browser);
    await visitGrafana(browser);
    grafana.requests.length = 0;
    const page = await browser.fetch(APPS[name].logoutUrl);
    expect(
      name === 'mellon' ? isLoginForm(page) : page.body.includes('Logout completed successfully'),
      page.body,
    ).toBe(true);
    await expect.poll(() => JSON.stringify(wiki.logouts()), SOON).toContain(ticket);
    await expect.poll(() => JSON.stringify(grafana.requests), SOON).toContain('logout_token=');
    await expect.poll(() => hasSessionAt(browser, posting), SOON).toBe(false);
  },
  60_000,
);

test("Shibboleth's ForceAuthn gets a login form, and it takes the answer", async () => {
  const browser = createBrowser();
  await enter(browser, `${posting.url}/app/`);
  expect(isLoginForm(await browser.fetch(`${shibboleth.url}/app/force`))).toBe(true);
  await enter(browser, `${shibboleth.url}/app/force`);
});

test('node-saml, xmlsec1 and the OASIS schemas accept our messages', async () => {
  const idpCert = /X509Certificate>([^<]+)/.exec(metadata)[1];
  const pem = scratchFile(
    'idp.pem',
    `-----BEGIN CERTIFICATE-----\n${idpCert.replace(/.{64}(?!$)/g, '$&\n')}\n-----END CERTIFICATE-----\n`,
  );
  async function check(xml, schema, signatures) {
    const file = scratchFile('message.xml', xml);
    const env = { XML_CATALOG_FILES: peerFile('saml-catalog.xml') };
    await runOrThrow(
      'xmllint',
      ['--nonet', '--noout', '--schema', `/usr/share/xml/opensaml/saml-schema-${schema}-2.0.xsd`, file],
      { env },
    );
    const ids = ['protocol:Response', 'protocol:LogoutRequest', 'assertion:Assertion'].flatMap((name) => [
      '--id-attr:ID',
      `urn:oasis:names:tc:SAML:2.0:${name}`,
    ]);
    for (const place of signatures) {
      const node = `(//*[local-name()='Signature'])[${place}]`;
      await runOrThrow('xmlsec1', [
        '--verify',
        '--enabled-reference-uris',
        'same-doc',
        '--enabled-key-data',
        'rsa',
        '--pubkey-cert-pem',
        pem,
        ...ids,
        '--node-xpath',
        node,
        file,
      ]);
    }
  }

  const entryPoint = `${server.url}/idp/profile/SAML2/Redirect/SSO`;
  const client = new SAML({
    issuer: 'urn:hosted',
    callbackUrl: `${hosted.url}/acs`,
    entryPoint,
    idpCert,
    identifierFormat: null,
  });
  const browser = createBrowser();
  const form = await browser.fetch(await client.getAuthorizeUrlAsync('', undefined, {}));
  const fields = Object.fromEntries(findForm(await browser.submit(form, ALICE)).fields);
  expect((await client.validatePostResponseAsync(fields)).profile['urn:oid:1.3.6.1.4.1.5923.1.1.1.6']).toBe(
    EPPN,
  );
  await check(metadata, 'metadata', []);
  await check(Buffer.from(fields.SAMLResponse, 'base64').toString(), 'protocol', [1, 2]);
  await browser.fetch(`${server.url}/logout`);
  await expect.poll(() => hosted.requests, SOON).toHaveLength(1);
  await check(/<samlp:LogoutRequest.*LogoutRequest>/s.exec(hosted.requests[0].body)[0], 'protocol', [1]);
}, 60_000);
