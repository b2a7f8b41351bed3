import { startRecordingApp, waitUntil } from '@hallpass/test-rig';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { checkProviders } from '../../../src/admin/health/check-providers.js';
import { settingsSchema } from '../../../src/system/settings/settings.js';
import { PASSWORD, startHallpass, ticketIn } from '../../support/hallpass.js';
import { CLIENT } from '../../support/mock-provider.js';
import { headingOf, problemOf } from '../../support/person.js';
import { APP, hrefOf, person, queryOf, startUpstreamSite } from './site.js';

const TENANT = '11111111-2222-3333-4444-555555555555';
const ONLY = 'https://only.example.test/';
const LOCAL = 'https://local.example.test/';
const STRAIGHT = 'https://straight.example.test/';
const GUARDED = 'https://guarded.example.test/';
const OIDC_APP = 'https://oidc.example.test/';

const groupRoles = { g1: 'editor', g2: ['reader', 'writer'] };
const sso = await startUpstreamSite(
  {
    staff: { title: 'Staff account', createUsers: true, groupRoles, secondFactorClaims: { amr: 'mfa' } },
    entra: {
      createUsers: true,
      tenant: TENANT,
      usernameDomain: 'example.test',
      groupRoles,
      onwardLogout: true,
    },
    google: { createUsers: true, hostedDomain: 'example.test', usernameClaim: 'email' },
  },
  {
    apply: {
      services: {
        only: { url: ONLY, signInWith: ['upstream:staff'], singleLogout: false },
        local: { url: LOCAL, signInWith: ['password', 'passkey'], singleLogout: false },
        straight: { url: STRAIGHT, goStraightTo: 'staff', singleLogout: false },
        guarded: { url: GUARDED, requireSecondFactor: true, goStraightTo: 'staff', singleLogout: false },
        modern: { oidc: { public: true, redirectUris: [OIDC_APP] } },
      },
    },
  },
);
afterAll(() => sso.stop());

const secondsAgo = (seconds) => Math.floor(sso.clock.now() / 1000) - seconds;
const isSignedIn = async (browser) => (await sso.ticketFor(browser, APP)) !== undefined;

describe('signing in', () => {
  test('a button leads to the provider, whose claims and listed groups reach the app', async () => {
    const browser = sso.from();
    const form = await browser.fetch(sso.at('/login', { service: APP }));
    expect(form.html.querySelector('a[href*="/upstream/staff?"]').text).toContain('Staff account');
    const away = await browser.fetch(hrefOf(form, '/upstream/staff?'));
    const claims = person('ann', {
      email: 'ann@example.test',
      name: 'Ann',
      groups: ['g2', 'admin', 'constructor'],
    });
    const back = await sso.comeBack(browser, away, claims);
    expect(await sso.validate(APP, ticketIn(back))).toMatchObject({
      user: 'ann',
      attributes: {
        mail: ['ann@example.test'],
        displayName: ['Ann'],
        roles: ['reader', 'writer'],
        authenticationMethod: ['upstream:staff'],
      },
    });
    expect(await sso.auditEvents({ user: 'ann', type: 'login' })).toMatchObject([
      { detail: 'upstream:staff', service: 'app' },
    ]);
  });

  test('the next sign-in keeps the user under a new name there, and takes the new groups', async () => {
    const first = await sso.enter('staff', person('bea', { groups: ['g1'] }));
    const second = await sso.enter(
      'staff',
      person('bea', { preferred_username: 'beatrice', groups: ['g2'] }),
    );
    expect(second).toMatchObject({ user: 'bea', attributes: { roles: ['reader', 'writer'] } });
    expect((await sso.visit(first.browser, APP)).attributes.roles).toEqual(['reader', 'writer']);
  });

  test('an address that the provider calls unverified is not released', async () => {
    const { user, attributes } = await sso.enter(
      'staff',
      person('cid', { email: 'boss@example.test', email_verified: false }),
    );
    expect([user, attributes.mail]).toEqual(['cid', undefined]);
  });

  test('a user who is disabled here is refused', async () => {
    await sso.enter('staff', person('dan'));
    await sso.apply({ users: { dan: { disabled: true } } });
    expect(problemOf((await sso.enter('staff', person('dan'))).page)).toMatch(/disabled/);
  });

  test("SAML 1.1 does not claim a password that was never typed here, and a password's reply is as it was", async () => {
    const samlFor = async (browser) => {
      const artifact = `<AssertionArtifact>${await sso.ticketFor(browser, APP)}</AssertionArtifact>`;
      const body = `<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body><Request xmlns="urn:oasis:names:tc:SAML:1.0:protocol">${artifact}</Request></Body></Envelope>`;
      return (
        await fetch(sso.at('/samlValidate', { TARGET: APP }), {
          method: 'POST',
          body,
          headers: { 'content-type': 'text/xml' },
        })
      ).text();
    };
    expect(await samlFor((await sso.enter('staff', person('eva'))).browser)).toMatch(
      /upstream:staff.*am:unspecified/,
    );
    const byPassword = await samlFor(await sso.signedIn(await sso.newUser()));
    expect(byPassword).toContain('am:password');
    expect(byPassword).not.toContain('"authenticationMethod"');
  });

  test("Entra's person is the tenant and object id, whatever the subject", async () => {
    const claims = { tid: TENANT, oid: 'o1', preferred_username: 'Fay@Example.test' };
    expect((await sso.enter('entra', { ...claims, sub: 'a' })).user).toBe('Fay');
    expect((await sso.enter('entra', { ...claims, sub: 'b' })).user).toBe('Fay');
    expect(problemOf((await sso.enter('entra', { ...claims, sub: 'a', oid: 'o2' })).page)).toMatch(
      /is taken/,
    );
  });

  const entra = { sub: 's', tid: TENANT, oid: 'o3', preferred_username: 'gus@example.test' };
  const google = { sub: 's', hd: 'example.test', email: 'gus@example.test', email_verified: true };
  test.each([
    ['a forged signature', 'staff', person('gus'), /could not be verified/, { isForged: true }],
    ['another nonce', 'staff', person('gus', { nonce: 'other' }), /could not be verified/],
    ['another audience', 'staff', person('gus', { aud: 'other' }), /could not be verified/],
    [
      'another issuer',
      'staff',
      person('gus', { iss: 'https://other.example.test' }),
      /could not be verified/,
    ],
    ['an expired token', 'staff', person('gus', { exp: 1 }), /could not be verified/],
    ['a refusal', 'staff', person('gus'), /Staff account did not sign you in/, { error: 'access_denied' }],
    ['no user name', 'staff', { sub: 's' }, /no user name/],
    ['a name that folds to another', 'staff', person('ｇus'), /no user name/],
    ['a name that poses as a token', 'staff', person('token:ci'), /no user name/],
    ['another tenant', 'entra', { ...entra, tid: 'other' }, /another organisation/],
    [
      "a guest's domain",
      'entra',
      { ...entra, preferred_username: 'gus@notexample.test' },
      /another organisation/,
    ],
    ['too many groups', 'entra', { ...entra, _claim_names: { groups: 'src1' } }, /too many groups/],
    ['no hosted domain', 'google', { ...google, hd: undefined }, /another organisation/],
    [
      'an address not known to be verified',
      'google',
      { ...google, email_verified: undefined },
      /no user name/,
    ],
  ])(
    '%s signs nobody in, and the page offers the other ways',
    async (_what, realm, claims, problem, options = {}) => {
      const { page, browser } = await sso.enter(realm, claims, options);
      expect(problemOf(page)).toMatch(problem);
      expect(await isSignedIn(browser)).toBe(false);
      expect(
        ticketIn(await browser.submit(page, { username: await sso.newUser(), password: PASSWORD })),
      ).toBeDefined();
    },
  );

  test("Google's verified address in the hosted domain signs in", async () => {
    expect((await sso.enter('google', google)).user).toBe('gus@example.test');
  });

  test.each([
    ['a second time', async (browser, url) => (await browser.fetch(url)) && browser.fetch(url)],
    ['in another browser', (_browser, url) => sso.from().fetch(url)],
    ["at another provider's callback", (browser, url) => browser.fetch(url.replace('/staff/', '/google/'))],
    [
      'late',
      (browser, url) => {
        sso.clock.advance(16 * 60_000);
        return browser.fetch(url);
      },
    ],
  ])('an answer that comes %s is refused', async (_when, send) => {
    const browser = sso.from();
    const away = await browser.fetch(sso.at('/upstream/staff', { service: APP }));
    const page = await send(browser, await sso.provider.answer(away.location, person('hal')));
    expect([page.status, problemOf(page)]).toEqual([403, expect.stringMatching(/too old, was used already/)]);
  });

  test('a provider that is down is named on the login page, and by doctor', async () => {
    sso.clock.advance(60_000);
    sso.provider.isDown = true;
    const page = await sso.from().fetch(sso.at('/login', { service: STRAIGHT }));
    const findings = await checkProviders(sso.site);
    sso.provider.isDown = false;
    expect(problemOf(page)).toMatch(/Staff account cannot be reached/);
    expect(page.html.querySelector('#password')).not.toBeNull();
    expect(findings).toContainEqual(
      expect.objectContaining({ level: 'problem', message: expect.stringMatching(/"staff".*HTTP 503/) }),
    );
    expect((await checkProviders(sso.site)).filter(({ level }) => level === 'problem')).toEqual([]);
  });
});

describe('how recent a sign-in is', () => {
  const renew = { query: { service: APP, renew: 'true' } };

  test('renew is passed on, and only a new auth_time meets it', async () => {
    const fresh = await sso.enter('staff', person('ida'), renew);
    expect(queryOf(fresh.away)).toMatchObject({ prompt: 'login', max_age: '0' });
    expect(fresh.attributes.isFromNewLogin).toEqual([true]);
    for (const auth_time of [secondsAgo(20), undefined]) {
      expect(problemOf((await sso.enter('staff', person('ida', { auth_time }), renew)).page)).toMatch(
        /new sign-in is needed/,
      );
    }
  });

  test("the provider's single sign-on is no new login, and keeps its own time", async () => {
    const auth_time = secondsAgo(3600);
    const { attributes } = await sso.enter('staff', person('ida', { auth_time }));
    expect(attributes).toMatchObject({
      isFromNewLogin: [false],
      authenticationDate: [new Date(auth_time * 1000).toISOString()],
    });
  });

  test.each([[3600], [undefined]])(
    "an app's max_age is passed on when the sign-in there is %s seconds old",
    async (age) => {
      const { browser } = await sso.enter('staff', person('ida', { auth_time: age && secondsAgo(age) }));
      const discovery = await (await fetch(sso.at('/.well-known/openid-configuration'))).json();
      const query = {
        client_id: 'modern',
        redirect_uri: OIDC_APP,
        response_type: 'code',
        scope: 'openid',
        max_age: '60',
        code_challenge: 'a'.repeat(43),
        code_challenge_method: 'S256',
      };
      const form = await browser.fetch(`${discovery.authorization_endpoint}?${new URLSearchParams(query)}`);
      const away = await browser.fetch(hrefOf(form, '/upstream/staff?'));
      expect(queryOf(away).max_age).toBe('60');
      expect(
        queryOf(await sso.comeBack(browser, away, person('ida', { auth_time: secondsAgo(30) }))).code,
      ).toBeDefined();
    },
  );

  test('gateway asks the provider silently, and never shows a page', async () => {
    async function ask(service, options) {
      const browser = sso.from();
      const away = await browser.fetch(sso.at('/login', { service, gateway: 'true' }));
      expect(queryOf(away).prompt).toBe('none');
      return sso.comeBack(browser, away, person('ida'), options);
    }
    expect(ticketIn(await ask(STRAIGHT))).toBeDefined();
    expect((await ask(STRAIGHT, { error: 'login_required' })).location).toBe(STRAIGHT);
    expect((await ask(GUARDED)).location).toBe(GUARDED);
  });
});

describe('the second factor', () => {
  const query = { service: GUARDED };

  test('one at the provider counts only as the settings say', async () => {
    expect((await sso.enter('staff', person('jo', { amr: ['pwd', 'mfa'] }), { query })).user).toBe('jo');
    const { page } = await sso.enter(
      'google',
      { sub: 'jo', hd: 'example.test', email: 'jo@example.test', email_verified: true, amr: ['mfa'] },
      { query },
    );
    expect(headingOf(page)).toMatch(/Set up two-step/);
  });

  test('someone with no password sets one up, and a code does not turn single sign-on there into a new login', async () => {
    const first = await sso.enter('staff', person('kim'), { query });
    const { phone, page } = await sso.finishEnrolment(first.browser, first.page);
    expect(ticketIn(await first.browser.submit(page))).toBeDefined();

    const next = await sso.enter('staff', person('kim'));
    const done = await next.browser.submit(next.page, { code: phone.next(), renew: 'true' });
    expect([ticketIn(done), headingOf(done)]).toEqual([undefined, 'Sign in']);
  });
});

describe("a service's ways of signing in", () => {
  test('a password opens it neither by single sign-on nor for a program, and the person is sent to the provider', async () => {
    const username = await sso.newUser();
    const browser = await sso.signedIn(username);
    const away = await browser.fetch(sso.at('/login', { service: ONLY }));
    expect(ticketIn(away)).toBeUndefined();
    expect((await sso.validate(ONLY, ticketIn(await sso.comeBack(browser, away, person('lea'))))).user).toBe(
      'lea',
    );
    const tgt = (await sso.rest(username, PASSWORD, undefined, {}, '/v1/tickets')).headers.get('location');
    expect((await fetch(tgt, { method: 'POST', body: new URLSearchParams({ service: ONLY }) })).status).toBe(
      403,
    );
  });

  test('its login page offers only those', async () => {
    const { browser } = await sso.enter('staff', person('lea'));
    const page = await browser.fetch(sso.at('/login', { service: LOCAL }));
    expect(problemOf(page)).toMatch(/does not accept the way/);
    expect(page.body).not.toContain('/upstream/');
    expect(
      ticketIn(await browser.submit(page, { username: await sso.newUser(), password: PASSWORD })),
    ).toBeDefined();
    expect(
      (await sso.from().fetch(sso.at('/login', { service: ONLY, local: 'true' }))).html.querySelector(
        '#password',
      ),
    ).toBeNull();
  });

  test('a new limit signs out of the app those who came another way', async () => {
    const app = await startRecordingApp();
    onTestFinished(() => app.stop());
    await sso.apply({ services: { limited: { url: app.url } } });
    await sso.enter('staff', person('lea'), { query: { service: `${app.url}/` } });
    await sso.apply({ services: { limited: { signInWith: ['password'] } } });
    await waitUntil('the logout message', () => app.logouts().length > 0);
    expect(app.logouts()).toHaveLength(1);
  });
});

describe('logout', () => {
  const tell = async (claims, options, realm = 'staff') =>
    (
      await sso.post(`/upstream/${realm}/logout`, {
        logout_token: await sso.provider.logoutToken(claims, options),
      })
    ).status;

  test("the provider's message ends the session that it names, or all of a subject's earlier ones", async () => {
    const one = await sso.enter('staff', person('max', { sid: 'one' }));
    const two = await sso.enter('staff', person('max', { sid: 'two' }));
    expect(await tell({ sub: 'id-of-max', sid: 'one' })).toBe(200);
    expect([await isSignedIn(one.browser), await isSignedIn(two.browser)]).toEqual([false, true]);
    expect(await tell({ sub: 'id-of-max', iat: secondsAgo(60) })).toBe(200);
    expect(await tell({ sub: 'id-of-max' }, {}, 'google')).toBe(200);
    expect(await isSignedIn(two.browser)).toBe(true);
    await tell({ sub: 'id-of-max' });
    expect(await isSignedIn(two.browser)).toBe(false);
  });

  test.each([
    ['is forged', {}, { isForged: true }],
    ['is an ID token', { events: undefined }],
    ['has a nonce', { nonce: 'n' }],
    ['is for another client', { aud: 'other' }],
    ['names nobody', { sid: undefined }],
  ])('a logout token that %s ends nothing', async (_what, claims, options = {}) => {
    const { browser } = await sso.enter('staff', person('ned', { sid: 'ned' }));
    expect(await tell({ sid: 'ned', ...claims }, options)).toBe(400);
    expect(await isSignedIn(browser)).toBe(true);
  });

  test('a message that comes while a second factor is awaited leaves no session', async () => {
    const { browser, page } = await sso.enter('staff', person('ola', { sid: 'ola' }), {
      query: { service: GUARDED },
    });
    await tell({ sid: 'ola' });
    const codes = await sso.finishEnrolment(browser, page);
    expect(ticketIn(await browser.submit(codes.page))).toBeUndefined();
    expect(await isSignedIn(browser)).toBe(false);
  });

  test('a message still finds the session after a restart', async () => {
    const before = await startUpstreamSite({ staff: { createUsers: true } }, { provider: sso.provider });
    onTestFinished(() => {
      sso.provider.clock = sso.clock;
    });
    await before.enter('staff', person('pat', { sid: 'pat' }));
    await before.stop();
    const realms = [{ type: 'oidc', name: 'staff', issuer: sso.provider.issuer, ...CLIENT }];
    const after = await startHallpass({ settings: { realms, dataDir: before.site.settings.dataDir } });
    onTestFinished(() => after.stop());
    expect(await after.site.stores.sessions.count()).toBe(1);
    await after.post('/upstream/staff/logout', {
      logout_token: await sso.provider.logoutToken({ sid: 'pat' }),
    });
    expect(await after.site.stores.sessions.count()).toBe(0);
  });

  test('after a logout nobody is sent to the provider unasked', async () => {
    const { browser } = await sso.enter('staff', person('quin'));
    await browser.fetch(sso.at('/logout'));
    expect((await browser.fetch(sso.at('/login', { service: STRAIGHT }))).status).toBe(200);
    expect((await browser.fetch(sso.at('/login', { service: STRAIGHT, gateway: 'true' }))).location).toBe(
      STRAIGHT,
    );
  });

  const ray = { sub: 'ray', tid: TENANT, oid: 'ray', preferred_username: 'ray@example.test' };

  test('our logout goes on to the provider, and then to the app', async () => {
    const { browser } = await sso.enter('entra', ray);
    const { id_token_hint, post_logout_redirect_uri, state } = queryOf(
      await browser.fetch(sso.at('/logout', { service: APP })),
    );
    expect(id_token_hint).toMatch(/^ey/);
    expect(await isSignedIn(browser)).toBe(false);
    const back = await browser.fetch(`${post_logout_redirect_uri}?state=${state}`, {
      follow: (url) => url.startsWith(sso.url),
    });
    expect(back.location).toBe(APP);
  });

  test('the page says so when it cannot go on', async () => {
    const { browser } = await sso.enter('entra', ray);
    sso.clock.advance(60_000);
    sso.provider.isDown = true;
    const page = await browser.fetch(sso.at('/logout', { service: APP }));
    sso.provider.isDown = false;
    expect(problemOf(page)).toMatch(/could not sign you out at the provider/);
    expect(await isSignedIn(browser)).toBe(false);
  });
});

describe('settings', () => {
  const realm = { type: 'oidc', name: 'p', issuer: 'https://id.example.test', ...CLIENT };

  test.each([
    [[{ ...realm, issuer: 'https://login.microsoftonline.com/common/v2.0' }], /tenant's id/],
    [[{ ...realm, usersOf: 'database' }], /name the claim to trust/],
    [[{ ...realm, usersOf: 'ad', usernameClaim: 'upn' }], /own list of users: database/],
    [
      [{ ...realm, issuer: 'https://accounts.google.com', usersOf: 'database', usernameClaim: 'email' }],
      /give your domain/,
    ],
    [
      [
        { ...realm, goStraight: true },
        { ...realm, name: 'q', goStraight: true },
      ],
      /choose one/,
    ],
  ])('unsafe or unclear realms are refused: %#', (realms, message) => {
    expect(() => settingsSchema.parse({ realms })).toThrow(message);
  });

  test('plain HTTP beyond loopback stops the start', async () => {
    await expect(
      startHallpass({ settings: { realms: [{ ...realm, issuer: 'http://id.example.test' }] } }),
    ).rejects.toThrow(/use https/);
  });

  test('with goStraight, local=true is the way in; doctor finds a wrong secret and an unknown realm', async () => {
    const own = await startUpstreamSite(
      { p: { goStraight: true, clientSecret: 'wrong' } },
      { apply: { services: { lost: { url: ONLY, signInWith: ['upstream:gone'] } } } },
    );
    onTestFinished(() => own.stop());
    expect((await own.from().fetch(own.at('/login'))).location).toContain(own.provider.issuer);
    expect((await own.signIn(await own.newUser(), { local: 'true', next: '/account' })).page.location).toBe(
      own.at('/account'),
    );
    const said = (await checkProviders(own.site)).map(({ message }) => message).join('\n');
    expect(said).toContain(own.at('/upstream/p/callback'));
    expect(said).toMatch(/check clientId, clientSecret.*lost names "gone"/s);
  });
});
