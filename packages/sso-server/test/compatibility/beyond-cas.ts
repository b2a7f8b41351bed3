// What releases store since 0.2.0: the other protocols' keys, names and tokens, and the other ways of signing in.
import { createLocalJWKSet, decodeJwt, jwtVerify } from 'jose';
import { expect, test } from 'vitest';
import { linkIdOf } from '../../src/directory/records/links.js';
import { appUrl, protocolsAt, queryIn, speakingAll } from '../support/apps.js';
import { addFirstPasskey, newDevice, signInWithPasskey } from '../support/authenticator.js';
import { PASSWORD } from '../support/hallpass.js';
import { CLIENT } from '../support/mock-provider.js';
import { headingOf } from '../support/person.js';

const APP = appUrl('suite');
const LINK = { realm: 'partner', issuer: 'https://partner.test', subject: '42' };

const askForTokens = async (sso, fields) =>
  (
    await sso.post('/oidc/token', { client_id: 'suite', client_secret: CLIENT.clientSecret, ...fields })
  ).json();

async function newTokens(sso, browser) {
  const page = await browser.fetch(protocolsAt(sso).OIDC.start('suite', false));
  return askForTokens(sso, {
    grant_type: 'authorization_code',
    code: queryIn(page).get('code'),
    redirect_uri: APP,
  });
}

async function enter(sso, browser, protocol) {
  const { start, finish } = protocolsAt(sso)[protocol];
  return finish('suite', await browser.fetch(start('suite', false)));
}

const certificateOf = async (sso) =>
  /X509Certificate>([^<]+)/.exec(await (await fetch(sso.at('/idp/metadata'))).text())[1];

export async function populateBeyondCas(sso) {
  const { oidc, saml } = speakingAll('suite');
  await sso.apply({
    users: {
      fay: { password: PASSWORD, links: [LINK] },
      gus: { password: PASSWORD, temporaryPassword: true },
      hal: { password: PASSWORD },
    },
    services: {
      suite: speakingAll('suite', {
        oidc: { ...oidc, refreshTokens: 'always' },
        saml: { ...saml, nameId: 'persistent' },
      }),
    },
  });
  const browser = await sso.signedIn('fay');
  const { device } = await addFirstPasskey(sso, 'hal');
  return {
    cookies: browser.jar.getCookieStringSync(sso.url),
    tokens: await newTokens(sso, browser),
    persistentName: (await enter(sso, browser, 'SAML')).user,
    certificate: await certificateOf(sso),
    pass: (await enter(sso, browser, 'forward-auth')).pass,
    passkey: { id: device.id.toString('base64url'), ...device.secrets() },
  };
}

/** `opened` gives the server that runs on the copy. */
export function testBeyondCas(kept, opened) {
  const browser = () => opened().newBrowser({ headers: { cookie: kept.cookies } });

  test('honours old OIDC tokens, and keeps its key and the `sub`', async () => {
    const sso = opened();
    const keys = createLocalJWKSet(await (await fetch(sso.at('/oidc/jwks'))).json());
    const { sub } = (await jwtVerify(kept.tokens.id_token, keys, { currentDate: new Date(sso.clock.now()) }))
      .payload;
    const headers = { authorization: `Bearer ${kept.tokens.access_token}` };
    expect(await (await fetch(sso.at('/oidc/userinfo'), { headers })).json()).toMatchObject({ sub });
    const { refresh_token } = kept.tokens;
    for (const fresh of [
      await askForTokens(sso, { grant_type: 'refresh_token', refresh_token }),
      await newTokens(sso, browser()),
    ])
      expect(decodeJwt(fresh.id_token).sub).toBe(sub);
  });

  test('keeps its SAML certificate and persistent names', async () => {
    expect(await certificateOf(opened())).toBe(kept.certificate);
    expect((await enter(opened(), browser(), 'SAML')).user).toBe(kept.persistentName);
  });

  test('lets an old cookie through a proxy', async () => {
    const reply = await fetch(opened().at('/forward-auth/suite'), { headers: { cookie: kept.pass } });
    expect(reply.headers.get('remote-user')).toBe('fay');
  });

  test('takes an old passkey, finds an old link, and keeps a password temporary', async () => {
    const sso = opened();
    const { id, ...secrets } = kept.passkey;
    const { page } = await signInWithPasskey(sso, newDevice(Buffer.from(id, 'base64url')), {}, secrets);
    expect(headingOf(page)).toBe('You are signed in');
    const where = { id: linkIdOf(LINK) };
    expect(
      await sso.site.database.query((client) => client.upstreamLink.findUnique({ where })),
    ).toMatchObject({ userKey: 'fay' });
    expect((await sso.signIn('gus')).page.html.querySelector('[name=newPassword]')).not.toBeNull();
  });
}
