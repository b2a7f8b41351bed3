// A made-up protocol and a made-up sign-in method, neither of which checks anything, get every check all the same.
import { afterAll, expect, test } from 'vitest';
import { FEATURES } from '../../src/server.js';
import { recordVisit } from '../../src/sessions/visits/redeem-ticket.js';
import { MINUTE } from '../../src/system/clock.js';
import { startHallpass } from '../support/hallpass.js';

const told = [];

// A protocol is named after the field that its services have. `description` stands in for one.
const plain = {
  name: 'description',
  areas: [],
  parameters: ['app'],
  destination: (site, parameters) => ({
    target: { service: site.registry.byName(parameters.get('app')), url: 'https://plain.test/', isWeb: true },
    prompt: parameters.get('prompt') ?? 'if-needed',
    maxAge: parameters.has('maxAge') ? Number(parameters.get('maxAge')) : undefined,
    needsSecondFactor: parameters.has('strong'),
    fields: [['app', parameters.get('app')]],
    async enter(ctx, { login, entry, fromNewLogin }) {
      const contact = { protocol: 'description', logoutUrl: 'https://plain.test/out', facts: { sid: 'one' } };
      const request = { prefix: 'XT', secret: login.tgt, entry, fromNewLogin, remembered: false, contact };
      const visit = await recordVisit(site, request, '192.0.2.1');
      if (visit)
        ctx.body = { user: visit.release.username, methods: visit.session.methods, ticket: visit.id };
      return visit !== undefined;
    },
    decline(ctx, why) {
      ctx.body = { declined: why };
    },
  }),
  async sendLogout(_hallpass, message) {
    told.push(message);
    return message.user === 'stubborn' ? { problem: 'never', isFinal: true } : undefined;
  },
};

const step = {
  isOffered: () => true,
  offer: () => ({ view: 'problem' }),
  prove: async ({ site }, form) => ({
    ok: true,
    account: await site.accounts.find(form.get('who')),
    methods: ['say-so'],
    secondFactor: false,
  }),
};
const saySo = { name: 'say-so', areas: [], steps: { first: step, again: step } };

const sso = await startHallpass({
  features: { protocols: [...FEATURES.protocols, plain], methods: [...FEATURES.methods, saySo] },
  apply: {
    roles: { staff: {} },
    services: {
      app: { url: 'https://cas.test/', description: 'x', release: ['roles'], access: { roles: ['staff'] } },
    },
  },
});
afterAll(() => sso.stop());

async function signIn(who, fields = {}) {
  await sso.apply({ users: { [who]: { roles: ['staff'], ...fields } } });
  return sso.signIn('', { app: 'app' }, { using: 'say-so', who });
}
const ask = (browser, query = {}) => browser.fetch(sso.at('/login', { app: 'app', ...query }));
const toldOf = (user) => told.filter((message) => message.user === user);

test('a sign-in and its visit are audited, and the session says how the person signed in', async () => {
  const { page } = await signIn('ann');
  expect(JSON.parse(page.body)).toMatchObject({ user: 'ann', methods: ['say-so'] });
  expect(await sso.auditEvents({ user: 'ann', service: 'app' })).toMatchObject([
    { type: 'login', detail: 'say-so' },
    { type: 'validation' },
  ]);
});

test.each([
  ['disabled', { disabled: true }, 403, /disabled/],
  ['locked', { locked: true }, 403, /locked/],
  ['roleless', { roles: [] }, 403, /roleless/],
  ['guarded', { requireSecondFactor: true }, 200, /id="secret"/],
])('the user "%s" does not reach the app', async (who, fields, status, text) => {
  const { page } = await signIn(who, fields);
  expect([page.status, page.body]).toEqual([status, expect.stringMatching(text)]);
  expect(await sso.auditEvents({ user: who, type: 'validation' })).toEqual([]);
});

test("the app's wishes for a prompt, a recent sign-in and a second factor are kept", async () => {
  const { browser } = await signIn('bea');
  sso.clock.advance(2 * MINUTE);
  expect((await ask(browser, { maxAge: 3 * MINUTE })).body).toContain('"user":"bea"');
  for (const query of [{ maxAge: MINUTE }, { prompt: 'always' }, { strong: '' }]) {
    expect((await ask(browser, query)).body).toContain('name="password"');
  }
  expect((await ask(browser, { prompt: 'never', strong: '' })).body).toContain('interaction-required');
  expect((await ask(sso.newBrowser(), { prompt: 'never' })).body).toContain('login-required');
});

test("another user's proof, or a method that is not on offer, confirms no change", async () => {
  await signIn('other');
  const { browser } = await signIn('cy');
  const form = await browser.fetch(sso.at('/account/end-sessions'));
  expect((await browser.submit(form, { using: 'say-so', who: 'other' })).status).toBe(409);
  expect((await browser.submit(form, { using: 'totp', who: 'cy' })).status).toBe(403);
  expect((await browser.submit(form, { using: 'say-so', who: 'cy' })).status).toBe(303);
});

test('a logout and a lost right reach the app through its own protocol', async () => {
  const { browser } = await signIn('di');
  await signIn('ed');
  await browser.fetch(sso.at('/logout'));
  await sso.apply({ users: { ed: { roles: [] } } });
  await expect.poll(() => toldOf('di')).toMatchObject([{ reason: 'logout', facts: { sid: 'one' } }]);
  await expect.poll(() => toldOf('ed')).toMatchObject([{ reason: 'revoked' }]);
});

test('a message that the app will never take is given up at once', async () => {
  await (await signIn('stubborn')).browser.fetch(sso.at('/logout'));
  await expect
    .poll(() => sso.site.stores.logouts.list('failed', 5))
    .toMatchObject([{ user: 'stubborn', attempts: 1 }]);
});
