import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { parseStringPromise } from 'xml2js';
import { applyDocument } from '../../../src/directory/documents/apply.js';
import { SECOND } from '../../../src/system/clock.js';
import { PASSWORD, startHallpass } from '../../support/hallpass.js';
import { readSaml, samlRequest } from '../../support/saml.js';

const WIKI = 'https://wiki.test/';
const attributes = {
  mail: 'alice@example.test',
  memberOf: ['R&D <x>', 'Zoë'],
  salary: '1',
  'urn:oid:2.5': 'oid',
};
const sso = await startHallpass({
  apply: {
    roles: { editor: { permissions: ['doc:read,edit'] } },
    users: { alice: { password: PASSWORD, roles: ['editor'], attributes }, bob: { password: PASSWORD } },
    services: {
      wiki: { url: WIKI, release: ['mail', 'memberOf', 'roles', 'permissions'] },
      bare: { url: 'https://bare.test/' },
      all: { url: 'https://all.test/', release: ['*'] },
      renamed: {
        url: 'https://renamed.test/',
        release: ['urn:oid:2.5', 'roles'],
        rename: { 'urn:oid:2.5': 'oid', roles: ['groups', 'roles'] },
        usernameAttribute: 'mail',
      },
    },
  },
});
afterAll(() => sso.stop());
const { browser } = await sso.signIn('alice');

const text = async (route, query) => (await fetch(sso.at(route, query))).text();
const released = ({ attributes }) => Object.fromEntries(Object.entries(attributes).slice(3));

describe('a valid ticket', () => {
  test.each([
    '/serviceValidate',
    '/p3/serviceValidate',
    '/proxyValidate',
    '/p3/proxyValidate',
    '//serviceValidate',
  ])('at %s gives XML in the order of appendix A', async (route) => {
    const reply = await text(route, { service: WIKI, ticket: await sso.ticketFor(browser, WIKI) });
    expect(reply.replace(/\d{4}-[\d-]+T[\d:.]+Z/, 'DATE').split('\n')).toEqual([
      '<cas:serviceResponse xmlns:cas="http://www.yale.edu/tp/cas">',
      '<cas:authenticationSuccess>',
      '<cas:user>alice</cas:user>',
      '<cas:attributes>',
      '<cas:authenticationDate>DATE</cas:authenticationDate>',
      '<cas:longTermAuthenticationRequestTokenUsed>false</cas:longTermAuthenticationRequestTokenUsed>',
      '<cas:isFromNewLogin>false</cas:isFromNewLogin>',
      '<cas:mail>alice@example.test</cas:mail>',
      '<cas:memberOf>R&amp;D &lt;x&gt;</cas:memberOf>',
      '<cas:memberOf>Zoë</cas:memberOf>',
      '<cas:roles>editor</cas:roles>',
      '<cas:permissions>doc:read,edit</cas:permissions>',
      '</cas:attributes>',
      '</cas:authenticationSuccess>',
      '</cas:serviceResponse>',
      '',
    ]);
  });

  test('at /validate gives yes and the name, once', async () => {
    const query = { service: WIKI, ticket: await sso.ticketFor(browser, WIKI) };
    expect([await text('/validate', query), await text('/validate', query)]).toEqual([
      'yes\nalice\n',
      'no\n\n',
    ]);
  });

  test.each([
    ['/cb;jsessionid=A1?x=1', '/cb?x=1'],
    ['/?a=b%20c&g=%2f~', '/?a=b+c&g=%2F%7E'],
    ['/a#/b?c=1', '/a'],
    ['/%7Euser/a%3Ab/%e4%b8%ad', '/~user/a:b/中'],
    ['', ':443/'],
  ])('issued for %s passes for %s', async (atLogin, atValidation) => {
    const ticket = await sso.ticketFor(browser, `https://wiki.test${atLogin}`);
    expect(await sso.validate(`https://wiki.test${atValidation}`, ticket)).toMatchObject({ user: 'alice' });
  });

  test('passes exactly one of many validations that race', async () => {
    const ticket = await sso.ticketFor(browser, WIKI);
    const answers = await Promise.all(Array.from({ length: 20 }, () => sso.validate(WIKI, ticket)));
    expect(answers.filter((answer) => answer.user)).toHaveLength(1);
  });

  test('passes renew only if it came from a typed password', async () => {
    const typed = await sso.signIn('alice', { service: WIKI });
    const silent = await sso.ticketFor(typed.browser, WIKI);
    expect(await sso.validate(WIKI, silent, { renew: 'true' })).toMatchObject({ code: 'INVALID_TICKET' });
    expect(await sso.validate(WIKI, typed.ticket, { renew: 'true' })).toMatchObject({ user: 'alice' });
  });
});

describe('a refusal', () => {
  test('is HTTP 200 with a code and a reason', async () => {
    const reply = await fetch(sso.at('/serviceValidate', { service: WIKI, ticket: 'ST-<unknown>' }));
    expect(reply.status).toBe(200);
    expect(await reply.text()).toMatch(
      /<cas:authenticationFailure code="INVALID_TICKET">\w.+<\/cas:authenticationFailure>/,
    );
  });

  test.each([
    ['no service', (ticket) => `ticket=${ticket}`, 'INVALID_REQUEST'],
    ['two services', (ticket) => `ticket=${ticket}&service=${WIKI}&service=${WIKI}`, 'INVALID_REQUEST'],
    ['two tickets', (ticket) => `ticket=${ticket}&ticket=${ticket}&service=${WIKI}`, 'INVALID_REQUEST'],
    ['an unknown format', (ticket) => `ticket=${ticket}&service=${WIKI}&format=YAML`, 'INVALID_REQUEST'],
    ['another service', (ticket) => `ticket=${ticket}&service=https://bare.test/`, 'INVALID_SERVICE'],
    ['another path', (ticket) => `ticket=${ticket}&service=${WIKI}x`, 'INVALID_SERVICE'],
    ['another query', (ticket) => `ticket=${ticket}&service=${WIKI}%3Fa`, 'INVALID_SERVICE'],
    [
      'an unlisted proxy',
      (ticket) => `ticket=${ticket}&service=${WIKI}&pgtUrl=${WIKI}`,
      'UNAUTHORIZED_SERVICE_PROXY',
    ],
  ])('for %s burns the ticket and records no visit', async (_name, query, code) => {
    const ticket = await sso.ticketFor(browser, WIKI);
    expect(await text(`/serviceValidate?${query(ticket)}`)).toContain(`code="${code}"`);
    expect(await sso.validate(WIKI, ticket)).toMatchObject({ code: 'INVALID_TICKET' });
    expect(JSON.stringify(await sso.site.stores.sessions.listByUser('alice'))).not.toContain(ticket);
  });

  test('keeps the case of the path and the query', async () => {
    expect(await sso.validate(`${WIKI}A`, await sso.ticketFor(browser, `${WIKI}a`))).toMatchObject({
      code: 'INVALID_SERVICE',
    });
    expect(await sso.validate(`${WIKI}?A`, await sso.ticketFor(browser, `${WIKI}?a`))).toMatchObject({
      code: 'INVALID_SERVICE',
    });
  });

  test('meets a ticket after thirty seconds, and a TGT at any time', async () => {
    const tickets = [await sso.ticketFor(browser, WIKI), await sso.ticketFor(browser, WIKI)];
    sso.clock.advance(29 * SECOND);
    expect(await sso.validate(WIKI, tickets[0])).toMatchObject({ user: 'alice' });
    sso.clock.advance(2 * SECOND);
    const tgt = browser.cookies(sso.url).find(({ key }) => key === 'TGC-hallpass').value;
    for (const ticket of [tickets[1], tgt])
      expect(await sso.validate(WIKI, ticket)).toMatchObject({ code: 'INVALID_TICKET' });
  });

  test('meets a ticket whose service was disabled meanwhile', async () => {
    const service = 'https://brief.test/';
    await sso.apply({ services: { brief: { url: service } } });
    const ticket = await sso.ticketFor(browser, service);
    await sso.apply({ services: { brief: { disabled: true } } });
    expect(await sso.validate(service, ticket)).toMatchObject({ code: 'UNAUTHORIZED_SERVICE' });
  });

  test('meets a ticket that another spelling of the URL brought from a laxer entry', async () => {
    await sso.apply({
      services: {
        strict: {
          pattern: 'https://two\\.test/\\?a=1&b=2',
          access: { require: { attributes: { mail: ['none'] } } },
        },
        lax: { pattern: 'https://two\\.test/.*' },
      },
    });
    const ticket = await sso.ticketFor(browser, 'https://two.test/?b=2&a=%31');
    expect(await sso.validate('https://two.test/?a=1&b=2', ticket)).toMatchObject({
      code: 'UNAUTHORIZED_SERVICE',
    });
  });

  test('logs both URLs when they differ, but no whole ticket, and tells the caller neither', async () => {
    const ticket = await sso.ticketFor(browser, `${WIKI}private`);
    const { description } = await sso.validate(`${WIKI}private?ticket=${ticket}`, ticket);
    const [event] = (await sso.auditEvents({ type: 'validation-failed' })).slice(-1);
    expect(event).toMatchObject({ user: 'alice', service: 'wiki' });
    for (const record of [event.detail, sso.log.findLast((line) => line.includes('validation failed'))]) {
      expect(record).toContain(`issued for ${WIKI}private but validated for ${WIKI}private?ticket=ST-`);
      expect(record).not.toContain(ticket);
    }
    expect(description).not.toContain('private');
  });
});

describe('attributes', () => {
  test('none are released unless listed', async () => {
    expect(released(await sso.visit(browser, 'https://bare.test/'))).toEqual({});
  });

  test('* releases those of the user that XML can name, and no roles', async () => {
    expect(Object.keys(released(await sso.visit(browser, 'https://all.test/'))).sort()).toEqual([
      'mail',
      'memberOf',
      'salary',
    ]);
  });

  test('they can be renamed, and one can be the user name', async () => {
    const answer = await sso.visit(browser, 'https://renamed.test/');
    expect(answer.user).toBe('alice@example.test');
    expect(released(answer)).toEqual({ oid: ['oid'], groups: ['editor'], roles: ['editor'] });
  });

  test.each([[[]], [['admin\nbob']], [['admin ']]])(
    'a user whose name attribute is %j gets no ticket',
    async (mail) => {
      await sso.apply({ users: { bob: { attributes: mail.length > 0 ? { mail } : {} } } });
      expect((await sso.signIn('bob', { service: 'https://renamed.test/' })).page.status).toBe(403);
    },
  );

  test.each(['urn:oid:2.5', 'first name', '2fa', 'user', 'isFromNewLogin'])(
    'the name %s is reported when it is configured',
    async (name) => {
      const outcome = await applyDocument(
        sso.site,
        { name: 'test' },
        { services: { bare: { release: [name] } } },
      );
      expect(outcome.problems).toEqual([
        { path: ['services', 'bare', 'release', 0], message: expect.stringContaining(`"${name}"`) },
      ]);
    },
  );

  test('any name is refused, or gives well-formed XML whose values read back the same', async () => {
    const name = fc.oneof(
      fc.string({ unit: 'binary', minLength: 1, maxLength: 3 }),
      fc.stringMatching(/^[a-z_é中][\w.é-]{0,8}$/),
    );
    const awkward = fc.constantFrom(']]>', '<!--', '&amp;', '\r\n', '\t', '\u0001', '\uFFFF', '"', ' ');
    const value = fc.array(fc.oneof(awkward, fc.string({ unit: 'binary', maxLength: 5 })), { maxLength: 5 });
    const values = fc.uniqueArray(
      value.map((parts) => `.${parts.join('').replaceAll('\0', '')}.`),
      { minLength: 1, maxLength: 3 },
    );
    const service = 'https://any.test/';
    let accepted = 0;

    const readsBack = fc.asyncProperty(name, values, async (name, values) => {
      const document = {
        users: { alice: { attributes: { any: values } } },
        services: { any: { url: service, release: ['any'], rename: { any: name } } },
      };
      if (!(await applyDocument(sso.site, { name: 'test' }, document)).ok) return;
      accepted++;
      const inXml = values.map((text) =>
        text.replace(/[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, '\uFFFD'),
      );

      const xml = await text('/p3/serviceValidate', {
        service,
        ticket: await sso.ticketFor(browser, service),
      });
      const [success] = (await parseStringPromise(xml))['cas:serviceResponse']['cas:authenticationSuccess'];
      expect(success['cas:attributes'][0][`cas:${name}`]).toEqual(inXml);
      expect(xml).not.toMatch(/\r|]]>/);
      const body = samlRequest(await sso.ticketFor(browser, service));
      const saml = await readSaml(
        await fetch(sso.at('/samlValidate', { TARGET: service }), { method: 'POST', body }),
      );
      expect(saml.attributes[name]).toEqual(inXml);
      expect((await sso.visit(browser, service)).attributes[name]).toEqual(values);
    });
    await fc.assert(readsBack, { seed: 3, numRuns: 40 });
    expect(accepted).toBeGreaterThan(10);
  });
});
