import { findProgram, type RedisServer, startRecordingApp, startRedis } from '@hallpass/test-rig';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { HOUR } from '../../../src/system/clock.js';
import { PASSWORD, startHallpass } from '../../support/hallpass.js';

const values = (xml, name) =>
  [...xml.matchAll(new RegExp(`<cas:${name}>(.*)<`, 'g'))].map(([, text]) => text);
const read = (xml) => ({
  code: /code="(\w+)"/.exec(xml)?.[1],
  roles: values(xml, 'roles'),
  secret: values(xml, 'visitSecret')[0],
  renewed: values(xml, 'visitTicket')[0],
});

describe.each(findProgram('redis-server') ? ['embedded', 'Redis'] : ['embedded'])('%s', (store) => {
  let app: Awaited<ReturnType<typeof startRecordingApp>>;
  let redis: RedisServer | undefined;
  let sso: Awaited<ReturnType<typeof startHallpass>>;
  beforeAll(async () => {
    app = await startRecordingApp();
    redis = store === 'Redis' ? await startRedis() : undefined;
    sso = await startHallpass({
      settings: { sessions: { maxVisits: 3 }, redisUrl: redis?.url },
      apply: {
        roles: { staff: {}, editor: {} },
        services: { wiki: { url: app.url, release: ['roles'], access: { roles: ['staff'] } } },
      },
    });
  });
  afterAll(async () => {
    await sso.stop();
    await Promise.all([app.stop(), redis?.stop()]);
  });

  const renew = async (secret) => read(await (await sso.post('/renewVisit', { secret })).text());
  const told = (ticket) =>
    expect
      .poll(() => {
        sso.clock.advance(500);
        return JSON.stringify(app.logouts());
      })
      .toContain(ticket);

  async function enter(name, headers = { 'hallpass-visit-secret': 'wanted' }) {
    await sso.apply({ users: { [name]: { password: PASSWORD, roles: ['staff'] } } });
    const { browser, ticket } = await sso.signIn(name, { service: app.url });
    const reply = await fetch(sso.at('/p3/serviceValidate', { service: app.url, ticket }), { headers });
    async function giveRoles(...roles) {
      await sso.apply({ users: { [name]: { roles } } });
      await told(ticket);
    }
    return { browser, ticket, giveRoles, ...read(await reply.text()) };
  }

  test('a client that does not ask gets no secret', async () => {
    expect(await enter('plain', {})).toMatchObject({ roles: ['staff'], secret: undefined });
  });

  test('a revoked visit is renewed with the new rights, and a later logout reaches the new visit', async () => {
    const ann = await enter('ann');
    expect((await renew(ann.secret)).code).toBe('INVALID_REQUEST');
    await ann.giveRoles('staff', 'editor');
    const next = await renew(ann.secret);
    expect(next.roles).toEqual(['editor', 'staff']);
    expect((await sso.validate(app.url, next.renewed)).code).toBe('INVALID_TICKET');

    await ann.browser.fetch(sso.at('/logout'));
    await told(next.renewed);
    expect([(await renew(next.secret)).code, (await renew(ann.secret)).code]).toEqual([
      'INVALID_TICKET',
      'INVALID_TICKET',
    ]);
  });

  test('someone who may no longer enter is not renewed', async () => {
    const bo = await enter('bo');
    await bo.giveRoles('editor');
    expect(await renew(bo.secret)).toMatchObject({ code: 'UNAUTHORIZED_SERVICE', roles: [] });
  });

  test('a visit that was pushed out by others is not renewed', async () => {
    const cy = await enter('cy');
    for (let count = 0; count < 3; count++) await sso.visit(cy.browser, app.url);
    await told(cy.ticket);
    expect((await renew(cy.secret)).code).toBe('INVALID_REQUEST');
  });

  test("an app that renews over and over leaves room for the session's other apps", async () => {
    const fay = await enter('fay');
    await fay.giveRoles('staff', 'editor');
    const codes = [];
    for (let count = 0; count < 3; count++) codes.push((await renew(fay.secret)).code);
    expect(codes).toEqual([undefined, undefined, 'INVALID_REQUEST']);
  });

  test('a secret opens nothing else, and nothing else renews', async () => {
    const { secret, ticket, browser } = await enter('di');
    const proxy = await fetch(sso.at('/proxy', { pgt: secret, targetService: app.url }));
    expect(read(await proxy.text()).code).toBe('INVALID_TICKET');
    const tgt = browser.cookies(sso.url).find(({ key }) => key.includes('TGC')).value;
    for (const other of [ticket, tgt, 'VS-x']) expect((await renew(other)).code).toBe('INVALID_TICKET');
    expect((await renew('')).code).toBe('INVALID_REQUEST');
  });

  test('someone who has worked in the app past the idle limit is renewed, and their session stays idle', async () => {
    const ed = await enter('ed');
    sso.clock.advance(3 * HOUR);
    await ed.giveRoles('staff', 'editor');
    expect((await renew(ed.secret)).roles).toEqual(['editor', 'staff']);
    expect(await sso.ticketFor(ed.browser, app.url)).toBeUndefined();
  });
});
