import { hash } from 'node:crypto';
import { findForm } from '@hallpass/test-rig';
import fc from 'fast-check';
import { afterAll, expect, test, vi } from 'vitest';
import { contextsThatDo, trueContexts } from '../../../src/protocols/saml/authn-context.js';
import { PASSWORD } from '../../support/hallpass.js';
import { startGuarded } from '../../support/person.js';
import {
  addSp,
  contextOn,
  isLoginForm,
  newKey,
  PROFILE,
  partsOf,
  redirectQuery,
  statusOn,
  xmlOn,
} from './sp.js';

const CLASSES = 'urn:oasis:names:tc:SAML:2.0:ac:classes:';
const PROTECTED = `${CLASSES}PasswordProtectedTransport`;
const MFA = 'https://refeds.org/profile/mfa';
const PERSISTENT = 'urn:oasis:names:tc:SAML:2.0:nameid-format:persistent';
const EMAIL = 'urn:oasis:names:tc:SAML:1.1:nameid-format:emailAddress';

const sso = await startGuarded({ path: '/cas', settings: { saml: { scopes: ['example.org'] } } });
afterAll(() => sso.stop());
const alice = await sso.newUser({
  attributes: { mail: 'Alice@example.org', displayName: 'Zoë <&>', team: ['a', 'b'] },
});
const browser = await sso.signedIn(alice);
const credentials = { username: alice, password: PASSWORD };

test('a person signs in, and the SP gets its RelayState and the released attributes under their standard names', async () => {
  const release = ['mail', 'displayName', 'team', 'pairwise-id'];
  const sp = await addSp(
    sso,
    { constants: { 'urn:x:site': 'north' } },
    { release },
    { validateInResponseTo: 'always' },
  );
  const fresh = sso.from();
  const relayState = `"><b>&ü ${'x'.repeat(900)}`;
  const page = await fresh.submit(await sp.open(fresh, relayState), credentials);
  expect(findForm(page).action).toBe(sp.acs);
  expect(findForm(page).fields.get('RelayState')).toBe(relayState);
  const profile = await sp.accept(page);
  expect(profile).toMatchObject({
    issuer: `${sso.url}/idp`,
    nameIDFormat: expect.stringMatching(/transient$/),
  });
  expect(profile.attributes).toEqual({
    'urn:oid:0.9.2342.19200300.100.1.3': 'Alice@example.org',
    'urn:oid:2.16.840.1.113730.3.1.241': 'Zoë <&>',
    'urn:oasis:names:tc:SAML:attribute:pairwise-id': expect.stringMatching(/^[\da-f]{64}@example.org$/),
    team: ['a', 'b'],
    'urn:x:site': 'north',
  });
  const again = await sp.enter(fresh);
  expect(again.nameID).not.toBe(profile.nameID);
  expect(again.sessionIndex).not.toBe(profile.sessionIndex);
  expect(await sso.auditEvents({ type: 'validation', service: sp.name })).toHaveLength(2);
});

test('a hop does not open the key again, and sends no empty AttributeStatement', async () => {
  const sp = await addSp(sso);
  await sp.enter(browser);
  const open = vi.spyOn(sso.site.vault, 'open');
  expect(xmlOn(await sp.open(browser))).not.toContain('AttributeStatement');
  expect(open).not.toHaveBeenCalled();
  open.mockRestore();
});

test('a request by POST is answered after a redirect that brings the cookie', async () => {
  const sp = await addSp(sso, {}, {}, { entryPoint: sso.at(`${PROFILE}/POST/SSO`) });
  const deflated = await sp.client.getAuthorizeMessageAsync('r');
  for (const form of [deflated, { SAMLRequest: btoa(sp.message('AuthnRequest')) }]) {
    const hop = await sso.from().fetch(sso.at(`${PROFILE}/POST/SSO`), { form });
    expect(hop.status).toBe(303);
    expect(await sp.accept(await browser.fetch(hop.location))).toHaveProperty('nameID');
  }
});

test.each([
  ['both', ['Response', 'Assertion']],
  ['response', ['Response']],
  ['assertion', ['Assertion']],
])('sign: %s', async (sign, parents) => {
  const wants = { wantAssertionsSigned: sign !== 'response', wantAuthnResponseSigned: sign !== 'assertion' };
  const sp = await addSp(sso, { sign }, {}, wants);
  const page = await sp.open(browser);
  expect(partsOf(xmlOn(page), 'Signature').map((each) => each.parentNode.localName)).toEqual(parents);
  expect(await sp.accept(page)).toHaveProperty('nameID');
});

const spKey = await newKey();

test.each([undefined, 'aes128-cbc'])('an assertion is encrypted with the cipher %s', async (cipher) => {
  const saml = { encrypt: true, cipher, encryptionCertificates: [spKey.certificate] };
  const sp = await addSp(sso, saml, { release: ['mail'] }, { decryptionPvk: spKey.key });
  const page = await sp.open(browser);
  expect(xmlOn(page)).toContain(cipher ?? 'aes256-gcm');
  expect(xmlOn(page)).not.toContain('Alice@');
  expect((await sp.accept(page)).mail).toBe('Alice@example.org');
});

test('a persistent NameID lasts, differs by SP, and does not pass to a later user of the name', async () => {
  const [one, other] = [
    await addSp(sso, {}, {}, { identifierFormat: PERSISTENT }),
    await addSp(sso, { nameId: 'persistent' }),
  ];
  const name = await sso.newUser();
  const first = (await one.enter(await sso.signedIn(name))).nameID;
  expect((await one.enter(await sso.signedIn(name))).nameID).toBe(first);
  expect((await other.enter(await sso.signedIn(name))).nameID).not.toBe(first);
  await sso.site.database.transaction((client) => client.user.delete({ where: { key: name } }));
  await sso.apply({ users: { [name]: { password: PASSWORD } } });
  sso.site.accounts.forget(name);
  expect((await one.enter(await sso.signedIn(name))).nameID).not.toBe(first);
});

test("a NameID can be Apereo's, or an attribute, and the service's setting wins over the request", async () => {
  const salted = await addSp(
    sso,
    { nameId: 'persistent', persistentIdSalt: 'pepper' },
    {},
    { identifierFormat: EMAIL },
  );
  expect((await salted.enter(browser)).nameID).toBe(
    hash('sha1', `${salted.entityId}!${alice}!pepper`, 'base64'),
  );
  const plain = await addSp(sso, { nameId: 'persistent', plainNameId: true }, { usernameAttribute: 'mail' });
  expect(await plain.enter(browser)).toMatchObject({ nameID: 'Alice@example.org', nameIDFormat: PERSISTENT });
});

test('a request gets an address as its NameID only if the address is released', async () => {
  const ask = async (service, identifierFormat) =>
    (await addSp(sso, {}, service, { identifierFormat })).open(browser);
  expect(partsOf(xmlOn(await ask({ release: ['mail'] }, EMAIL)), 'NameID')[0].textContent).toBe(
    'Alice@example.org',
  );
  expect(statusOn(await ask({}, EMAIL))).toBe('Responder InvalidNameIDPolicy');
  expect(statusOn(await ask({}, 'urn:other'))).toBe('Requester InvalidNameIDPolicy');
});

test('ForceAuthn asks for a new proof, and the browser cannot edit that away', async () => {
  const own = await sso.signedIn(alice);
  const sp = await addSp(sso, {}, {}, { forceAuthn: true });
  sso.clock.advance(60_000);
  const form = await sp.open(own);
  const carried = findForm(form).fields.get('saml');
  expect(isLoginForm(await own.fetch(sso.at('/login', { saml: carried })))).toBe(true);
  expect(isLoginForm(await own.submit(form, { step: 'confirm' }))).toBe(true);
  const [body, mac] = carried.split('.');
  const edited = Buffer.from(
    Buffer.from(body, 'base64url').toString().replace('"forceAuthn":true,', ''),
  ).toString('base64url');
  expect((await own.fetch(sso.at('/login', { saml: `${edited}.${mac}` }))).status).toBe(400);

  const provedAt = sso.clock.now();
  const instantOn = (page) =>
    Date.parse(partsOf(xmlOn(page), 'AuthnStatement')[0].getAttribute('AuthnInstant'));
  expect(instantOn(await own.submit(form, credentials))).toBe(provedAt);
  sso.clock.advance(60_000);
  expect(instantOn(await (await addSp(sso)).open(own))).toBe(provedAt);
});

test('IsPassive shows no form', async () => {
  const sp = await addSp(sso, {}, {}, { passive: true });
  expect(statusOn(await sp.open(sso.from()))).toBe('Responder NoPassive');
  expect(statusOn(await sp.open(browser))).toBe('Success');
  const both = redirectQuery(sp.message('AuthnRequest', 'IsPassive="1" ForceAuthn="1"'));
  expect(statusOn(await browser.fetch(sso.at(`${PROFILE}/Redirect/SSO?${both}`)))).toBe(
    'Responder NoPassive',
  );
});

test('REFEDS MFA is asserted after two factors, and not for someone who is only remembered', async () => {
  const sp = await addSp(sso, {}, {}, { authnContext: [MFA] });
  const username = await sso.newUser();
  const { phone } = await sso.enrolled(username);
  expect((await sp.open(browser)).body).not.toContain('SAMLResponse');

  const own = sso.from();
  const second = await own.submit(await sp.open(own), { username, password: PASSWORD, rememberMe: 'true' });
  expect(contextOn(await own.submit(second, { code: phone.next() }))).toBe(MFA);
  own.reopen();
  expect(isLoginForm(await sp.open(own))).toBe(true);
  const easy = await addSp(sso, {}, {}, { disableRequestedAuthnContext: true });
  expect(contextOn(await easy.open(own))).toBe(`${CLASSES}PreviousSession`);
  const unknown = await addSp(sso, {}, {}, { authnContext: [`${CLASSES}Kerberos`] });
  expect(statusOn(await unknown.open(own))).toBe('Responder NoAuthnContext');
});

test.each([
  [['password'], false, [PROTECTED], 'exact', false, PROTECTED],
  [['password'], false, [MFA, PROTECTED], 'exact', false, PROTECTED],
  [['password'], false, [PROTECTED], 'better', false, undefined],
  [['password'], false, [MFA], 'maximum', false, PROTECTED],
  [['password', 'totp'], true, [`${MFA}/phr`], 'exact', false, undefined],
  [['passkey'], true, [`${MFA}/phr`], 'exact', false, `${MFA}/phr`],
  [['passkey'], true, [PROTECTED], 'exact', false, undefined],
  [['passkey'], true, [PROTECTED], 'minimum', false, `${MFA}/phr`],
  [['passkey'], true, [PROTECTED], 'exact', true, MFA],
  [['upstream:entra'], false, [PROTECTED], 'exact', true, `${CLASSES}unspecified`],
  [['upstream:entra'], false, [MFA], 'exact', true, undefined],
])(
  '%s (two factors: %s), asked for %s %s (anySignIn: %s), gives %s',
  (methods, secondFactor, listed, comparison, any, expected) => {
    const truths = trueContexts(
      { session: { methods, secondFactor }, remembered: false },
      'https://sso.test',
    );
    expect(contextsThatDo(listed, comparison, any).find((each) => truths.includes(each))).toBe(expected);
  },
);

test('IdP-initiated sign-in is per service, and passes the access rules', async () => {
  const start = (sp, more = {}) =>
    browser.fetch(sso.at(`${PROFILE}/Unsolicited/SSO`, { providerId: sp.entityId, ...more }));
  expect((await start(await addSp(sso))).status).toBe(400);
  expect(
    (await start(await addSp(sso, { idpInitiated: true }, { access: { roles: ['none'] } }))).status,
  ).toBe(403);
  const sp = await addSp(sso, { idpInitiated: true });
  expect((await start(sp, { shire: 'https://other.test/' })).status).toBe(400);
  const page = await start(sp, { target: '/deep' });
  expect(xmlOn(page)).not.toContain('InResponseTo');
  expect(findForm(page).fields.get('RelayState')).toBe('/deep');
  expect(await sp.accept(page)).toHaveProperty('nameID');
});

const awkward = fc.constantFrom(
  ...'<>&"\'\t\n\r \u0085\u2028\u2029\uFFFDé中😀a',
  ']]>',
  '&amp;',
  '<!--',
  '\r\n',
);
const values = fc.array(
  fc
    .string({ unit: fc.oneof(awkward, fc.string({ unit: 'grapheme', maxLength: 1 })), maxLength: 12 })
    .map((text) => `a${text}z`),
  { minLength: 2, maxLength: 8 },
);

test('any attribute value gives a response that verifies and reads back the same', async () => {
  await fc.assert(
    fc.asyncProperty(values, async (note) => {
      const sp = await addSp(sso, { constants: { note } });
      const page = await sp.open(browser);
      expect(partsOf(xmlOn(page), 'AttributeValue').map((each) => each.textContent)).toEqual(note);
      // node-saml parses the canonical form again, which turns line ends of every kind into line feeds.
      const lines = (text) => text.replace(/[\r\n\u0085\u2028\u2029]+/g, '\n');
      expect((await sp.accept(page)).note.map(lines)).toEqual(note.map(lines));
    }),
    { seed: 19, numRuns: 15, endOnFailure: true },
  );
});
