// A server with OpenID Connect clients, and the calls that an app makes to it.
import { hash } from 'node:crypto';
import { createLocalJWKSet, jwtVerify } from 'jose';
import { PASSWORD } from '../../support/hallpass.js';
import { startGuarded } from '../../support/person.js';

export const SECRET = 'letters0and1digits2only3';
export const CALLBACK = 'https://app.test/callback';
export const BYE = 'https://app.test/bye';
export const VERIFIER = 'v'.repeat(43);
export const PKCE = { code_challenge: hash('sha256', VERIFIER, 'base64url'), code_challenge_method: 'S256' };

export const basic = (id, secret = SECRET) => ({ authorization: `Basic ${btoa(`${id}:${secret}`)}` });
export const answerIn = (page) => Object.fromEntries(new URL(page.location).searchParams);
const given = (fields) =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));

export async function startProvider(options = {}) {
  const sso = await startGuarded(options);
  const issuer = sso.site.settings.oidc.issuer ?? sso.site.settings.url;
  let serial = 0;

  async function call(path, fields, headers = {}) {
    const reply = await sso.post(path, given(fields), headers);
    return { status: reply.status, headers: reply.headers, ...(await reply.json()) };
  }

  async function verify(token, expected = {}) {
    const keys = createLocalJWKSet(await (await fetch(sso.at('/oidc/jwks'))).json());
    return jwtVerify(token, keys, { issuer, currentDate: new Date(sso.clock.now()), ...expected });
  }

  async function userinfo(token, init = {}) {
    const reply = await fetch(sso.at('/oidc/userinfo'), {
      headers: { authorization: `Bearer ${token}` },
      ...init,
    });
    return { status: reply.status, headers: reply.headers, claims: await reply.json() };
  }

  async function newClient(oidc = {}, fields = {}) {
    const name = `app${++serial}`;
    const id = oidc.clientId ?? name;
    const definition = {
      redirectUris: [CALLBACK],
      postLogoutRedirectUris: [BYE],
      ...(!oidc.public && { secret: SECRET }),
      ...oidc,
    };
    await sso.apply({
      services: { [name]: { release: ['mail', 'displayName', 'roles'], ...fields, oidc: definition } },
    });
    const query = (more = {}) =>
      given({
        response_type: 'code',
        client_id: id,
        redirect_uri: CALLBACK,
        scope: 'openid',
        ...(oidc.public && PKCE),
        ...more,
      });
    const send = (path, form, headers = oidc.public ? {} : basic(id)) =>
      call(path, { ...(oidc.public && { client_id: id }), ...form }, headers);
    const ask = (browser, more = {}) => browser.fetch(sso.at('/oidc/authorize', query(more)));
    const code = async (browser, more = {}) => answerIn(await ask(browser, more)).code;
    const redeem = (value, more = {}, headers = undefined) =>
      send(
        '/oidc/token',
        {
          grant_type: 'authorization_code',
          code: value,
          redirect_uri: CALLBACK,
          ...(oidc.public && { code_verifier: VERIFIER }),
          ...more,
        },
        headers,
      );
    const claimsOf = async ({ id_token }) => (await verify(id_token, { audience: id })).payload;
    return {
      name,
      id,
      definition,
      query,
      ask,
      code,
      redeem,
      claimsOf,
      tokens: async (browser, more = {}) =>
        redeem(await code(browser, { scope: 'openid offline_access', ...more })),
      /** The claims that a page with a code leads to. */
      finish: async (page) => claimsOf(await redeem(answerIn(page).code)),
      refresh: (token, more = {}) =>
        send('/oidc/token', { grant_type: 'refresh_token', refresh_token: token, ...more }),
      introspect: (token) => send('/oidc/introspect', { token }),
      revoke: (token) => send('/oidc/revoke', { token }),
    };
  }

  async function person(fields = {}) {
    const username = await sso.newUser({
      attributes: { mail: 'ann@example.test', displayName: 'Zoë Ann' },
      ...fields,
    });
    const browser = await sso.signedIn(username);
    return { username, browser, fillIn: (form) => browser.submit(form, { username, password: PASSWORD }) };
  }

  return { ...sso, issuer, call, verify, userinfo, newClient, person };
}
