// What a request must be, and what its signature must cover.
import { findForm } from '@hallpass/test-rig';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { createTurns } from '../../../src/protocols/saml/turns.js';
import { startGuarded } from '../../support/person.js';
import { addSp, newKey, PROFILE, RSA_SHA1, redirectQuery, signXml, statusOn } from './sp.js';

const sso = await startGuarded();
afterAll(() => sso.stop());
const browser = await sso.signedIn(await sso.newUser());
const [own, former, stranger] = await Promise.all([newKey(), newKey(), newKey()]);
const acs = ['https://sp.test/a', { url: 'https://sp.test/b', index: 7 }];
const plain = await addSp(sso, { acs });
const keys = { signingCertificates: [former.certificate, own.certificate], requireSignedRequests: true };
const strict = await addSp(sso, keys);
const request = strict.message('AuthnRequest');

const byQuery = (query) => browser.fetch(`${sso.url}${PROFILE}/Redirect/SSO?${query}`);
const byRedirect = (xml, options) => byQuery(redirectQuery(xml, options));
const byPost = (xml) =>
  browser.fetch(sso.at(`${PROFILE}/POST/SSO`), { form: { SAMLRequest: btoa(xml) }, follow: true });

function expectRefusal(page, words) {
  expect(page.status).toBeGreaterThanOrEqual(400);
  expect(page.status).toBeLessThan(500);
  expect(page.html.text).toContain(words);
  expect(page.body).not.toContain('SAMLResponse');
}

test.each([
  ['', 'a'],
  ['AssertionConsumerServiceIndex="7"', 'b'],
  ['AssertionConsumerServiceURL="https://sp.test/b"', 'b'],
])('a request with %j is answered at %s', async (attributes, path) => {
  expect(findForm(await byRedirect(plain.message('AuthnRequest', attributes))).action).toBe(
    `https://sp.test/${path}`,
  );
});

const asking = (attributes, content) => plain.message('AuthnRequest', attributes, content);

test.each([
  ['an unknown SP', asking().replace(plain.entityId, 'urn:other'), 'not registered'],
  [
    'an issuer cut short by a comment',
    asking().replace('</a:Issuer>', '<!---->.other</a:Issuer>'),
    'not registered',
  ],
  ['two issuers', asking('', '<a:Issuer>urn:other</a:Issuer>'), 'more than one Issuer'],
  ['an unknown ACS', asking('AssertionConsumerServiceURL="https://sp.test/a/"'), 'saml.acs'],
  ['an unknown index', asking('AssertionConsumerServiceIndex="1"'), 'saml.acs'],
  ['another destination', asking('Destination="https://other.test/sso"'), 'Destination'],
  ['a DTD', `<!DOCTYPE a [<!ENTITY b "c">]>${asking()}`, 'DOCTYPE'],
  ['a huge message', asking('', ' '.repeat(1_000_000)), '64 KB'],
  ['deep nesting', asking('', '<b>'.repeat(40) + '</b>'.repeat(40)), 'nested'],
  ['very deep nesting', asking('', '<b>'.repeat(9000) + '</b>'.repeat(9000)), 'too many'],
  ['an attribute with no quotes', asking('ForceAuthn=true'), 'well-formed'],
  ['an unclear flag', asking('ForceAuthn="yes"'), 'neither true nor false'],
  ['another kind of message', plain.message('LogoutRequest'), 'no AuthnRequest'],
])('%s gets our error page', async (_name, xml, words) => {
  expectRefusal(await byRedirect(xml), words);
});

test('a signature by any registered key is taken, in both bindings', async () => {
  for (const key of [own, former]) {
    expect(statusOn(await byRedirect(request, { key: key.key, relayState: 'a b~*' }))).toBe('Success');
    expect(statusOn(await byPost(signXml(request, key)))).toBe('Success');
  }
});

const query = redirectQuery(request, { key: own.key, relayState: 'one' });
const bare = redirectQuery(request, { key: own.key });

test.each([
  ['no signature', redirectQuery(request), 'not signed'],
  ['an XML signature alone', redirectQuery(signXml(request, own)), 'not signed'],
  ['another key', redirectQuery(request, { key: stranger.key }), 'no registered certificate'],
  ['a changed RelayState', query.replace('=one', '=two'), 'no registered certificate'],
  ['an added RelayState', `${bare}&RelayState=two`, 'no registered certificate'],
  ['an added RelayState in another spelling', `${bare}&Relay%53tate=two`, 'oddly spelled'],
  ['a second message', `${query}&${redirectQuery(request)}`, 'more than once'],
  ['an empty signature', query.replace(/Signature=.*/, 'Signature='), 'required'],
  ['SHA-1', redirectQuery(request, { key: own.key, algorithm: RSA_SHA1 }), 'allowSha1'],
])('a Redirect request with %s is refused', async (_name, text, words) => {
  expectRefusal(await byQuery(text), words);
});

const good = signXml(request, own);
const signature = /<Signature.*<\/Signature>/s.exec(good)[0];
const wrapping = (content) => strict.message('AuthnRequest', 'IsPassive="1"', content);
const withPart = strict.message('AuthnRequest', '', '<p:Extensions ID="_e"/>');

test.each([
  ['no signature', request, 'not signed'],
  ['the key in its own KeyInfo', signXml(request, stranger), 'no registered certificate'],
  ['a changed attribute', good.replace('Version', 'IsPassive="1" Version'), 'no registered certificate'],
  ['a signed message inside it', wrapping(`<p:Extensions>${good}</p:Extensions>`), 'directly under its root'],
  [
    'the signature of a message inside it',
    wrapping(signature + request).replace('_r1', '_r2'),
    'other than its root',
  ],
  ['the ID and signature of a message inside it', wrapping(signature + request), 'no registered certificate'],
  ['a signature of one part', signXml(withPart, own, { xpaths: ['/*/*[2]'] }), 'other than its root'],
  ['two references', signXml(withPart, own, { xpaths: ['/*', '/*/*[2]'] }), 'exactly one Reference'],
  ['two signatures', good.replace(signature, signature + signature), 'one signature'],
  ['a processing instruction', good.replace('</a:Issuer>', '<?a b?></a:Issuer>'), 'processing instruction'],
  [
    'an HMAC made with the certificate',
    signXml(request, { key: own.certificate }, { algorithm: 'http://www.w3.org/2000/09/xmldsig#hmac-sha1' }),
    'not accepted',
  ],
  [
    'a SHA-1 digest',
    signXml(request, own, { digest: 'http://www.w3.org/2000/09/xmldsig#sha1' }),
    'not accepted',
  ],
])('a POST request with %s is refused', async (_name, xml, words) => {
  expectRefusal(await byPost(xml), words);
});

test('a service can allow SHA-1, and a wrong signature is refused even where none is required', async () => {
  const lax = (await addSp(sso, { ...keys, requireSignedRequests: false, allowSha1: true })).message(
    'AuthnRequest',
  );
  expect(statusOn(await byPost(signXml(lax, own, { algorithm: RSA_SHA1 })))).toBe('Success');
  expect(statusOn(await byRedirect(lax))).toBe('Success');
  expectRefusal(await byRedirect(lax, { key: stranger.key }), 'no registered certificate');
});

const issued = (xml, minutesAgo, zone = 'Z') =>
  xml.replace(
    /(?<=IssueInstant=")[^"]+/,
    new Date(sso.clock.now() - minutesAgo * 60_000).toISOString().replace('Z', zone),
  );

test('where requests must be signed, one counts for ten minutes either way', async () => {
  for (const xml of [
    issued(request, 11),
    issued(request, -11),
    request.replace(/IssueInstant="[^"]+"/, ''),
  ]) {
    expectRefusal(await byRedirect(xml, { key: own.key }), 'too old');
    expectRefusal(await byPost(signXml(xml, own)), 'too old');
  }
  expect(statusOn(await byRedirect(issued(request, 9), { key: own.key }))).toBe('Success');
  expect(statusOn(await byRedirect(issued(asking(), 600)))).toBe('Success');
});

test("a time with no zone is UTC, whatever the server's own zone is", async () => {
  vi.stubEnv('TZ', 'Asia/Tokyo');
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(statusOn(await byRedirect(issued(request, 0, ''), { key: own.key }))).toBe('Success');
  expect(statusOn(await byRedirect(issued(request, -120, '+02:00'), { key: own.key }))).toBe('Success');
});

test("one SP's key does not sign for another, and a signature does not pass to another endpoint", async () => {
  const other = await addSp(sso, { signingCertificates: [stranger.certificate] });
  expectRefusal(await byPost(signXml(other.message('AuthnRequest'), own)), 'no registered certificate');
  const misdirected = strict.message('AuthnRequest', `Destination="${sso.url}${PROFILE}/Redirect/SSO"`);
  expectRefusal(await byPost(signXml(misdirected, own)), 'Destination');
});

test('what is put inside a signature, where it covers nothing, is not read', async () => {
  const wish = '<Object><p:NameIDPolicy Format="urn:unknown"/><a:Subject/></Object></Signature>';
  expect(statusOn(await byPost(good.replace('</Signature>', wish)))).toBe('Success');
  const digest = /<DigestValue>.*<\/DigestValue>/.exec(good)[0];
  const forged = signXml(wrapping(''), stranger).match(/<DigestValue>(.*)<\/DigestValue>/)[1];
  const commented = signature.replace(digest, digest.replace('>', `><!--${forged}-->`));
  expectRefusal(await byPost(wrapping(commented)), 'no registered certificate');
});

test('other work runs between two messages, and a flood is shed', async () => {
  const inTurn = createTurns();
  const order = [];
  const flood = Array.from({ length: 501 }, (_, index) => inTurn(() => order.push(index)));
  setImmediate(() => order.push('hop'));
  const results = await Promise.allSettled(flood);
  expect(order.slice(0, 3)).toEqual([0, 'hop', 1]);
  expect(results.filter(({ status }) => status === 'rejected')).toHaveLength(1);
});
