import { afterAll, expect, test } from 'vitest';
import { PASSWORD, startHallpass } from '../../support/hallpass.js';
import { readSaml, samlRequest } from '../../support/saml.js';

const WIKI = 'https://wiki.test/?a=1&b=2';
const sso = await startHallpass({
  apply: {
    users: { alice: { password: PASSWORD, attributes: { memberOf: ['a', 'b'], salary: '1' } } },
    services: { wiki: { url: 'https://wiki.test/', release: ['memberOf'] } },
  },
});
afterAll(() => sso.stop());
const { browser } = await sso.signIn('alice');

const send = (body, query = { TARGET: WIKI }) =>
  fetch(sso.at('/samlValidate', query), { method: 'POST', body: Buffer.from(body) });

test('answers with the user, the released attributes and conditions that allow for clock drift', async () => {
  const answer = await readSaml(await send(samlRequest(await sso.ticketFor(browser, WIKI))));
  expect(answer).toMatchObject({
    status: 'samlp:Success',
    user: 'alice',
    response: { InResponseTo: '_1', Recipient: WIKI },
  });
  expect(answer.attributes).toEqual({
    authenticationDate: [new Date(sso.clock.now()).toISOString()],
    longTermAuthenticationRequestTokenUsed: ['false'],
    isFromNewLogin: ['false'],
    memberOf: ['a', 'b'],
  });
  expect(Date.parse(answer.conditions.$.NotBefore)).toBeLessThan(sso.clock.now());
  expect(Date.parse(answer.conditions.$.NotOnOrAfter)).toBeGreaterThan(sso.clock.now());
  expect(answer.conditions.AudienceRestrictionCondition[0].Audience).toEqual([WIKI]);
});

test('takes a login by TARGET, and a request with no RequestID', async () => {
  const { ticket } = await sso.signIn('alice', { TARGET: WIKI });
  expect(await readSaml(await send(samlRequest(ticket, '')))).toMatchObject({ user: 'alice' });
});

test.each([
  [{ TARGET: 'https://wiki.test/other' }, 'INVALID_SERVICE'],
  [{}, 'INVALID_REQUEST'],
])('refuses %j with no assertion, and burns the ticket', async (query, code) => {
  const body = samlRequest(await sso.ticketFor(browser, WIKI));
  const refusal = { status: 'samlp:RequestDenied', user: undefined };
  expect(await readSaml(await send(body, query))).toMatchObject({
    ...refusal,
    message: expect.stringContaining(code),
  });
  expect(await readSaml(await send(body))).toMatchObject(refusal);
});

test.each([
  ['a DTD', (xml) => xml.replace('?>', '?><!DOCTYPE a [<!ENTITY b "c">]>'), /DTD/],
  ['deep nesting', (xml) => xml.replace('<S:Header/>', '<a>'.repeat(2000) + '</a>'.repeat(2000)), /nested/],
  ['over 64 KB', (xml) => xml + ' '.repeat(65_536), /64 KB/],
  ['a missing end', (xml) => xml.slice(0, -5), /well-formed/],
  ['nothing', () => '', /well-formed/],
  ['another namespace', (xml) => xml.replace('SAML:1.0', 'SAML:2.0'), /SAML 1.1 Request/],
  [
    'two tickets',
    (xml) => xml.replace('</Request>', '<AssertionArtifact>ST-2</AssertionArtifact></Request>'),
    /one AssertionArtifact/,
  ],
])('refuses XML with %s', async (_name, spoil, message) => {
  const answer = await readSaml(await send(spoil(samlRequest(await sso.ticketFor(browser, WIKI)))));
  expect(answer).toMatchObject({ status: 'samlp:RequestDenied', message: expect.stringMatching(message) });
});

test('takes only POST', async () => {
  const reply = await fetch(sso.at('/samlValidate', { TARGET: WIKI }));
  expect([reply.status, reply.headers.get('allow')]).toEqual([405, 'POST']);
});
