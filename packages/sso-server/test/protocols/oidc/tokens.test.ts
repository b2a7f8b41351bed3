// Claims, refresh tokens, client secrets, and the tokens of one kind shown as another.
import { startRecordingApp, waitUntil } from '@hallpass/test-rig';
import fc from 'fast-check';
import { decodeJwt, decodeProtectedHeader } from 'jose';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { rotateSigningKey } from '../../../src/admin/rotate-key.js';
import { assuranceClaims } from '../../../src/protocols/oidc/assurance-claims.js';
import { HOUR } from '../../../src/system/clock.js';
import { answerIn, basic, CALLBACK, PKCE, SECRET, startProvider, VERIFIER } from './provider.js';

const MFA = 'https://refeds.org/profile/mfa';
let sso: Awaited<ReturnType<typeof startProvider>>;
let app: Awaited<ReturnType<typeof sso.newClient>>;
let spa: typeof app;

beforeAll(async () => {
  sso = await startProvider();
  await sso.apply({ roles: { editor: {} }, services: { wiki: { url: 'https://wiki.test/' } } });
  [app, spa] = [await sso.newClient(), await sso.newClient({ public: true })];
});
afterAll(() => sso.stop());

describe('claims', () => {
  test.each([[[]], [['editor']]])(
    'are the same in the ID token and UserInfo, with groups %j as a list',
    async (roles) => {
      const { browser, username } = await sso.person({ roles });
      const tokens = await app.tokens(browser);
      const { claims } = await sso.userinfo(tokens.access_token);
      expect(claims).toEqual({
        sub: (await sso.site.accounts.find(username)).id,
        preferred_username: username,
        name: 'Zoë Ann',
        email: 'ann@example.test',
        email_verified: true,
        groups: roles,
      });
      expect(await app.claimsOf(tokens)).toMatchObject({ ...claims, acr: '1', amr: ['pwd'] });
      expect(decodeJwt(tokens.id_token)).not.toHaveProperty('nbf');
    },
  );

  test("never let a user's attribute stand in for a claim of the protocol, or for their roles", async () => {
    const client = await sso.newClient({ subject: 'username' }, { release: ['*', 'roles'] });
    const attributes = {
      sub: 'root',
      acr: MFA,
      groups: 'admin',
      preferred_username: 'root',
      email: 'x@y.test',
      'urn:x:1': ['a', 'b'],
    };
    const { browser, username } = await sso.person({ attributes });
    expect((await sso.userinfo((await client.tokens(browser)).access_token)).claims).toEqual({
      sub: username,
      preferred_username: username,
      groups: [],
      email: 'x@y.test',
      email_verified: false,
      'urn:x:1': ['a', 'b'],
    });
  });

  test('go by the names that the service gives them', async () => {
    const client = await sso.newClient({}, { rename: { roles: 'https://app.test/roles', mail: 'mail' } });
    const { claims } = await sso.userinfo(
      (await client.tokens((await sso.person({ roles: ['editor'] })).browser)).access_token,
    );
    expect(claims).toMatchObject({ 'https://app.test/roles': ['editor'], mail: 'ann@example.test' });
    expect([claims.groups, claims.email]).toEqual([undefined, undefined]);
  });

  test.each([
    [['passkey'], true, MFA, ['pop', 'mfa']],
    [['upstream:entra'], false, '1', ['fed']],
    [['password', 'recovery-code'], true, MFA, ['pwd', 'otp', 'mfa']],
  ])('tell of a sign-in with %j truthfully', (methods, secondFactor, acr, amr) => {
    expect(assuranceClaims({ methods, secondFactor }, false)).toEqual({ acr, amr });
  });
});

describe('authorization', () => {
  test('acr_values asks for a second factor, and the token then says so', async () => {
    const { browser, fillIn } = await sso.person();
    expect(answerIn(await app.ask(browser, { acr_values: MFA, prompt: 'none' })).error).toBe(
      'interaction_required',
    );
    const enrolment = await fillIn(await app.ask(browser, { acr_values: MFA }));
    expect(enrolment.location).toBeUndefined();
    const enrolled = await sso.enrolled((await sso.person()).username);
    expect(await app.finish(await app.ask(enrolled.browser, { acr_values: MFA }))).toMatchObject({
      acr: MFA,
      amr: ['pwd', 'otp', 'mfa'],
    });
  });

  test('login_hint fills in the name', async () => {
    const form = await app.ask(sso.from(), { login_hint: 'ann"><b>' });
    expect(form.html.querySelector('[name=username]').getAttribute('value')).toBe('ann"><b>');
  });

  test("access rules and another user's hint keep a code back", async () => {
    const closed = await sso.newClient({}, { access: { roles: ['editor'] } });
    const { browser } = await sso.person();
    expect((await closed.ask(browser)).status).toBe(403);
    expect(answerIn(await closed.ask(browser, { prompt: 'none' })).error).toBe('access_denied');
    const { id_token: id_token_hint } = await app.tokens((await sso.person()).browser);
    expect(answerIn(await app.ask(browser, { id_token_hint, prompt: 'none' })).error).toBe('login_required');
  });

  test('the answer can come in the fragment or as a form', async () => {
    const { browser } = await sso.person();
    expect((await app.ask(browser, { response_mode: 'fragment' })).location).toMatch(`${CALLBACK}#code=`);
    const page = await app.ask(browser, { response_mode: 'form_post' });
    expect(page.html.querySelector('form').getAttribute('action')).toBe(CALLBACK);
    expect((await app.redeem(page.html.querySelector('[name=code]').getAttribute('value'))).status).toBe(200);
  });

  test('PKCE cannot be left out, weakened, stripped or guessed', async () => {
    const { browser } = await sso.person();
    for (const query of [
      { code_challenge: undefined, code_challenge_method: undefined },
      { code_challenge_method: 'plain' },
      { code_challenge_method: undefined },
    ]) {
      expect(answerIn(await spa.ask(browser, query)).error).toBe('invalid_request');
    }
    for (const [query, form] of [
      [{}, { code_verifier: VERIFIER }],
      [PKCE, {}],
      [PKCE, { code_verifier: 'w'.repeat(43) }],
    ]) {
      expect((await app.redeem(await app.code(browser, query), form)).error).toBe('invalid_grant');
    }
  });

  test('a code works only for its client and its URI, and not after a logout', async () => {
    const { browser } = await sso.person();
    expect((await spa.redeem(await app.code(browser, PKCE))).error).toBe('invalid_grant');
    expect((await app.redeem(await app.code(browser), { redirect_uri: `${CALLBACK}/` })).error).toBe(
      'invalid_grant',
    );
    const code = await app.code(browser);
    await browser.fetch(sso.at('/logout'));
    expect((await app.redeem(code)).error).toBe('invalid_grant');
  });

  test("a used code ends a public client's tokens only together with its verifier", async () => {
    const code = await spa.code((await sso.person()).browser);
    const { access_token } = await spa.redeem(code);
    for (const code_verifier of [undefined, 'w'.repeat(43)]) await spa.redeem(code, { code_verifier });
    expect((await sso.userinfo(access_token)).status).toBe(200);
    await spa.redeem(code);
    expect((await sso.userinfo(access_token)).status).toBe(401);
  });

  test.each(['app.example:/callback', 'http://127.0.0.1:5123/cb', 'https://localhost/cb'])(
    'a public client at %s, which any program on the device can pose as, gets no code without a click',
    async (redirect_uri) => {
      const client = await sso.newClient({ public: true, redirectUris: [redirect_uri] });
      const { browser, fillIn } = await sso.person();
      const page = await client.ask(browser, { redirect_uri });
      expect([page.status, page.location]).toEqual([200, undefined]);
      expect(answerIn(await browser.submit(page))).toHaveProperty('code');
      expect(answerIn(await client.ask(browser, { redirect_uri, prompt: 'none' })).error).toBe(
        'interaction_required',
      );
      const form = await client.ask(browser, { redirect_uri, prompt: 'login' });
      expect(answerIn(await fillIn(form))).toHaveProperty('code');
    },
  );

  test('prompt=consent asks the person before the app is answered', async () => {
    const { browser } = await sso.person();
    const page = await app.ask(browser, { prompt: 'consent' });
    expect([page.status, page.location]).toEqual([200, undefined]);
    expect(answerIn(await browser.submit(page))).toHaveProperty('code');
  });

  test("an ID token of the person's other session signs nobody out unasked", async () => {
    const { browser, username } = await sso.person();
    const { id_token: id_token_hint } = await app.tokens(await sso.signedIn(username));
    const page = await browser.fetch(sso.at('/oidc/logout', { id_token_hint }));
    expect(answerIn(await app.ask(browser, { prompt: 'none' }))).toHaveProperty('code');
    await browser.submit(page);
    expect(answerIn(await app.ask(browser, { prompt: 'none' })).error).toBe('login_required');
  });

  test('no unregistered URI is ever sent anything, at the endpoint or through the forms', async () => {
    const registered = [CALLBACK, 'http://127.0.0.1/cb', 'app.immich:///oauth-callback'];
    const client = await sso.newClient({ redirectUris: registered });
    const { browser } = await sso.person();
    const piece = fc.constantFrom(
      ...[
        '',
        ...'/ \\ @ # ? . .. : %2f %00 ; * A :80 :99999 .evil.test @evil.test //evil.test ?a=b 。'.split(' '),
        ' ',
        '\t',
        '\n',
      ],
    );
    const spelling = fc
      .tuple(
        fc.constantFrom(...registered),
        fc.array(fc.tuple(fc.nat(30), fc.nat(2), piece), { maxLength: 2 }),
      )
      .map(([uri, edits]) =>
        edits.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), uri),
      );
    const examples = [
      'http://127.0.0.1:5123/cb',
      'http://127.0.0.1:1@evil.test/cb',
      'https://app.test:443/callback',
    ].map((uri) => [uri, false]);
    await fc.assert(
      fc.asyncProperty(spelling, fc.boolean(), async (redirect_uri, byForm) => {
        const oidc = String(new URLSearchParams(client.query({ redirect_uri })));
        const page = await (byForm
          ? browser.fetch(sso.at('/login', { oidc }))
          : client.ask(browser, { redirect_uri }));
        const port = /^http:\/\/127\.0\.0\.1:(\d+)\/cb$/.exec(redirect_uri)?.[1];
        if (registered.includes(redirect_uri) || Number(port) < 65_536)
          expect(page.location).toContain(`${redirect_uri}?code=`);
        else expect([page.status, page.location]).toEqual([400, undefined]);
      }),
      { seed: 9700, numRuns: 250, examples },
    );
  });

  test('a silent sign-in reads neither accounts, services nor keys from the database', async () => {
    const { browser } = await sso.person();
    const { id_token: id_token_hint } = await app.tokens(browser);
    await app.tokens(browser, { id_token_hint });
    const callers = [];
    const query = sso.site.database.query;
    const spy = vi.spyOn(sso.site.database, 'query').mockImplementation((work) => {
      callers.push(new Error().stack);
      return query(work);
    });
    onTestFinished(() => spy.mockRestore());
    expect((await app.tokens(browser, { id_token_hint })).status).toBe(200);
    expect(
      callers.filter((stack) => /accounts\/|registry|keys\/|oidc\/(?!tokens\.test)/.test(stack)),
    ).toEqual([]);
  });
});

describe('refresh tokens', () => {
  test('come only for offline_access, unless the service says otherwise', async () => {
    const { browser } = await sso.person();
    expect((await app.tokens(browser, { scope: 'openid' })).refresh_token).toBeUndefined();
    expect(
      (await (await sso.newClient({ refreshTokens: 'always' })).tokens(browser, { scope: 'openid' }))
        .refresh_token,
    ).toBeDefined();
    expect(
      (await (await sso.newClient({ refreshTokens: 'never' })).tokens(browser)).refresh_token,
    ).toBeUndefined();
  });

  test('give the present claims, the same sign-in and no nonce, and cannot widen the scope', async () => {
    const client = await sso.newClient({}, { liveRevocation: false });
    const { browser, username, fillIn } = await sso.person();
    const first = await client.tokens(browser, { nonce: 'n' });
    sso.clock.advance(5000);
    await client.finish(await fillIn(await client.ask(browser, { prompt: 'login' })));
    await sso.apply({ users: { [username]: { roles: ['editor'] } } });
    const claims = await client.claimsOf(await client.refresh(first.refresh_token));
    const { sub, sid, auth_time } = decodeJwt(first.id_token);
    expect(claims).toMatchObject({ sub, sid, auth_time, groups: ['editor'] });
    expect(claims).not.toHaveProperty('nonce');
    expect((await client.refresh(first.refresh_token, { scope: 'openid email' })).error).toBe(
      'invalid_scope',
    );
  });

  test('of a public client rotate, allow parallel use, and at reuse end their own family alone', async () => {
    const { browser } = await sso.person();
    const [first, other] = [await spa.tokens(browser), await spa.tokens(browser)];
    const answers = await Promise.all(Array.from({ length: 8 }, () => spa.refresh(first.refresh_token)));
    const [next, ...different] = new Set(answers.map(({ refresh_token }) => refresh_token));
    expect([next === first.refresh_token, different]).toEqual([false, []]);
    for (const { access_token } of answers) expect((await sso.userinfo(access_token)).status).toBe(200);

    sso.clock.advance(10_000);
    const madeUp = `ORT-${first.access_token.slice(4)}${'a'.repeat(40)}`;
    expect((await spa.refresh(madeUp)).error).toBe('invalid_grant');
    const last = await spa.refresh(next);
    expect(last.status).toBe(200);
    expect((await spa.refresh(first.refresh_token)).error).toBe('invalid_grant');
    expect([
      (await spa.refresh(last.refresh_token)).status,
      (await sso.userinfo(last.access_token)).status,
    ]).toEqual([400, 401]);
    expect([(await spa.refresh(other.refresh_token)).status, (await spa.tokens(browser)).status]).toEqual([
      200, 200,
    ]);
  });

  test('do not keep an idle browser signed in, and end with the session', async () => {
    const { browser } = await sso.person();
    const { refresh_token, access_token } = await app.tokens(browser);
    for (let hour = 1; hour < 12; hour++) {
      sso.clock.advance(HOUR);
      expect((await app.refresh(refresh_token)).status).toBe(200);
      if (hour === 1) expect((await sso.userinfo(access_token)).status).toBe(401);
      if (hour === 3)
        expect(answerIn(await app.ask(browser, { prompt: 'none' })).error).toBe('login_required');
    }
    sso.clock.advance(HOUR);
    expect((await app.refresh(refresh_token)).error).toBe('invalid_grant');
  });

  test('stop at once with a lost right, and the app is told although it refuses at first', async () => {
    const receiver = await startRecordingApp();
    onTestFinished(() => receiver.stop());
    receiver.respond(400);
    const client = await sso.newClient(
      { backchannelLogoutUri: receiver.url },
      { access: { roles: ['editor'] } },
    );
    const { browser, username } = await sso.person({ roles: ['editor'] });
    const tokens = await client.tokens(browser);
    await sso.apply({ users: { [username]: { roles: [] } } });
    expect([
      (await client.refresh(tokens.refresh_token)).status,
      (await sso.userinfo(tokens.access_token)).status,
    ]).toEqual([400, 401]);
    expect((await client.introspect(tokens.access_token)).active).toBe(false);

    await waitUntil('the message to be given up', async () => {
      if ((await sso.site.stores.logouts.list('pending', 1))[0]?.attempts === receiver.requests.length)
        sso.clock.advance(9000);
      return (await sso.site.stores.logouts.counts()).failed === 1;
    });
    const sent = receiver.requests.map(({ body }) => decodeJwt(body.replace('logout_token=', '')));
    expect(sent.map(({ sid }) => sid)).toEqual(Array(4).fill(decodeJwt(tokens.id_token).sid));
    expect(sent[3].iat).toBeGreaterThan(sent[0].iat);
  });
});

describe('access tokens', () => {
  test('are introspected and revoked by their own client alone', async () => {
    const other = await sso.newClient();
    const { access_token, refresh_token } = await app.tokens((await sso.person()).browser);
    expect((await other.introspect(access_token)).active).toBe(false);
    expect((await spa.introspect(access_token)).error).toBe('invalid_client');
    await other.revoke(refresh_token);
    expect(await app.introspect(access_token)).toMatchObject({
      active: true,
      client_id: app.id,
      token_type: 'Bearer',
    });
    await app.revoke(access_token);
    expect([
      (await app.introspect(access_token)).active,
      (await app.introspect(refresh_token)).active,
    ]).toEqual([false, true]);
    const next = await app.refresh(refresh_token);
    await app.revoke(refresh_token);
    expect([
      (await app.refresh(refresh_token)).status,
      (await sso.userinfo(next.access_token)).status,
    ]).toEqual([400, 401]);
  });

  test("for another service's API keep that service's rules and attributes", async () => {
    const api = await sso.newClient(
      {},
      { url: 'https://api.test/', access: { roles: ['editor'] }, release: ['roles'] },
    );
    const client = await sso.newClient({
      accessTokens: 'jwt',
      audiences: ['https://own.test/', 'https://api.test/'],
    });
    const [{ browser }, stranger] = [await sso.person({ roles: ['editor'] }), await sso.person()];
    const resource = 'https://api.test/';
    const { access_token } = await client.tokens(browser, { resource });
    const { payload } = await sso.verify(access_token, { typ: 'at+jwt', audience: resource });
    expect(payload.attributes).toEqual({ roles: ['editor'] });
    expect((await api.introspect(access_token)).active).toBe(true);
    expect((await api.introspect((await client.tokens(browser)).access_token)).active).toBe(false);
    expect((await client.tokens(stranger.browser, { resource })).error).toBe('invalid_grant');
    expect(answerIn(await client.ask(browser, { resource: 'https://wiki.test/' })).error).toBe(
      'invalid_target',
    );
  });

  test("of a client whose id is another service's URL keep that service's rules", async () => {
    const url = 'https://payroll.test/';
    await sso.apply({ services: { payroll: { url, access: { roles: ['editor'] }, release: ['roles'] } } });
    const client = await sso.newClient({ clientId: url, accessTokens: 'jwt' });
    const tokensOf = async (roles) =>
      client.redeem(
        await client.code((await sso.person({ roles })).browser),
        { client_id: url, client_secret: SECRET },
        {},
      );
    expect((await tokensOf([])).error).toBe('invalid_grant');
    expect(decodeJwt((await tokensOf(['editor'])).access_token).attributes).toEqual({ roles: ['editor'] });
  });

  test('no code or token of one kind is taken for another', async () => {
    const client = await sso.newClient({ accessTokens: 'jwt' }, { url: 'https://both.test/' });
    const service = 'https://both.test/';
    const { browser } = await sso.person();
    const tokens = await client.tokens(browser);
    const cas = await sso.call('/v1/tokens', { service, ticket: await sso.ticketFor(browser, service) });
    const kinds = {
      code: await client.code(browser),
      access: tokens.access_token,
      refresh: tokens.refresh_token,
      id: tokens.id_token,
      ticket: await sso.ticketFor(browser, service),
      casRefresh: cas.refresh_token,
      casAccess: cas.access_token,
      jwtId: `OAT-${decodeJwt(tokens.access_token).jti}`,
    };
    const takers = {
      access: async (value) => (await sso.userinfo(value)).status === 200,
      refresh: async (value) => (await client.refresh(value)).status === 200,
      id: async (value) => 'code' in answerIn(await client.ask(browser, { id_token_hint: value })),
      casRefresh: async (value) => (await sso.call('/v1/tokens', { refresh_token: value })).status === 200,
      ticket: async (value) => 'user' in (await sso.validate(service, value)),
      code: async (value) => (await client.redeem(value)).status === 200,
    };
    for (const [taker, takes] of Object.entries(takers)) {
      const taken = [];
      for (const [kind, value] of Object.entries(kinds)) if (await takes(value)) taken.push(kind);
      expect(taken).toEqual([taker]);
    }
  });
});

describe('clients', () => {
  test('may send a Basic secret encoded or not', async () => {
    const secret = 'a+b c%41:é/=and0more';
    const client = await sso.newClient({ clientId: 'my app', secret });
    const { browser } = await sso.person();
    for (const text of [`my app:${secret}`, `my+app:${encodeURIComponent(secret)}`]) {
      const authorization = `Basic ${Buffer.from(text).toString('base64')}`;
      expect((await client.redeem(await client.code(browser), {}, { authorization })).status).toBe(200);
    }
  });

  test('cannot be given a secret that is short enough to guess', async () => {
    await expect(sso.newClient({ secret: 'fifteen0letters' })).rejects.toThrow('at least 16 characters');
  });

  test('are not locked out by guesses from their own address, which then tell nothing', async () => {
    const client = await sso.newClient();
    const { browser } = await sso.person();
    const guess = async (secret, code = 'x') =>
      (await client.redeem(code, {}, basic(client.id, secret))).status;
    expect((await client.redeem(await client.code(browser), { client_id: client.id }, {})).error).toBe(
      'invalid_client',
    );
    for (let count = 1; count < 20; count++) expect(await guess('wrong')).toBe(401);
    expect([await guess('wrong'), await guess(SECRET), await guess(SECRET, '')]).toEqual([429, 429, 429]);
    expect(await guess(SECRET, await client.code(browser))).toBe(200);
    const code = await client.code(browser);
    expect([await guess('wrong', code), await guess(SECRET, code)]).toEqual([429, 429]);
  });

  test('may call from any page, and read the errors', async () => {
    const refused = await app.redeem('x');
    expect(refused.headers.get('access-control-allow-origin')).toBe('*');
    expect(refused.headers.has('access-control-allow-credentials')).toBe(false);
    const preflight = await fetch(sso.at('/oidc/userinfo'), { method: 'OPTIONS' });
    expect([preflight.status, preflight.headers.get('access-control-allow-headers')]).toEqual([
      204,
      'Authorization, *',
    ]);
    expect((await app.redeem('x', { grant_type: 'password' })).error).toBe('unsupported_grant_type');
  });

  test.each(['RS256', 'ES256'])(
    'get tokens that another library verifies as %s',
    async (signingAlgorithm) => {
      const client = await sso.newClient({ signingAlgorithm, accessTokens: 'jwt' });
      const { id_token, access_token } = await client.tokens((await sso.person()).browser);
      const expected = { algorithms: [signingAlgorithm], audience: client.id };
      expect((await sso.verify(id_token, expected)).payload.name).toBe('Zoë Ann');
      expect((await sso.verify(access_token, expected)).protectedHeader.typ).toBe('at+jwt');
    },
  );

  test('get tokens under a new key after a rotation, while earlier ones still verify', async () => {
    const { browser } = await sso.person();
    const before = await app.tokens(browser);
    await rotateSigningKey(sso.site, { name: 'cli:test' }, {});
    const after = await app.tokens(browser);
    expect(decodeProtectedHeader(after.id_token).kid).not.toBe(decodeProtectedHeader(before.id_token).kid);
    expect((await app.claimsOf(before)).sub).toBe((await app.claimsOf(after)).sub);
    await rotateSigningKey(sso.site, { name: 'cli:test' }, { revoke: true });
    await expect(app.claimsOf(after)).rejects.toThrow('no applicable key');
  });

  test('leave no secret, code or token in the log or the audit log', async () => {
    const written = sso.log.join() + JSON.stringify((await sso.auditEvents()).map(({ detail }) => detail));
    expect(written).toContain('oidc.secret');
    expect(written).not.toMatch(new RegExp(`${SECRET}|sha256\\$|(OC|OAT|ORT)-\\w{20}|eyJ\\w{20}`));
  });
});

test.each([
  ['/cas', '/cas/oidc', '/oidc', '/oidc/oidcAuthorize', '/oidc/oidcAccessToken'],
  [
    '',
    '/realms/staff',
    '/realms/staff',
    '/realms/staff/protocol/openid-connect/auth',
    '/realms/staff/protocol/openid-connect/token',
  ],
])(
  'takes over the issuer and the paths of a former provider (%s%s)',
  async (path, issuerPath, under, authorize, token) => {
    const issuer = `https://sso.test${issuerPath}`;
    const moved = await startProvider({ path, settings: { oidc: { issuer } } });
    onTestFinished(() => moved.stop());
    expect((await (await fetch(moved.at(`${under}/.well-known/openid-configuration`))).json()).issuer).toBe(
      issuer,
    );
    const client = await moved.newClient();
    const { code, iss } = answerIn(
      await (await moved.person()).browser.fetch(moved.at(authorize, client.query())),
    );
    const tokens = await moved.call(
      token,
      { grant_type: 'authorization_code', code, redirect_uri: CALLBACK },
      basic(client.id),
    );
    expect([iss, (await client.claimsOf(tokens)).iss]).toEqual([issuer, issuer]);
  },
);
