// What strangers can make the server store is bounded, and every event is still counted.
import { parse } from 'csv-parse/sync';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { exportAudit } from '../../../src/admin/audit.js';
import { getActivity } from '../../../src/admin/overview.js';
import { operator } from '../../../src/cli/run.js';
import { DAY, MINUTE, SECOND } from '../../../src/system/clock.js';
import { startHallpass } from '../../support/hallpass.js';

const WIKI = 'https://wiki.test/';
const METRICS_TOKEN = 'a-token-that-is-long-enough-for-the-metrics';
let sso: Awaited<ReturnType<typeof startHallpass>>;

beforeAll(async () => {
  sso = await startHallpass({
    settings: { metricsToken: METRICS_TOKEN },
    apply: { services: { wiki: { url: WIKI } } },
  });
});
afterAll(() => sso.stop());
beforeEach(async () => {
  sso.clock.advance(MINUTE);
  sso.log.length = 0;
  await sso.site.database.query((client) => client.auditEvent.deleteMany());
});

const total = (records) => records.reduce((sum, { count = 1 }) => sum + Number(count), 0);
const addressNo = (index) => `2001:db8::${index.toString(16)}`;
const logLines = () => sso.log.map((line) => JSON.parse(line)).filter(({ level }) => level > 20);

function record(times, eventNo) {
  for (let index = 0; index < times; index++) sso.site.audit.record(eventNo(index));
}

async function request(times, send) {
  for (let sent = 0; sent < times; sent += 20)
    await Promise.all(Array.from({ length: 20 }, (_, index) => send(sent + index)));
}

/** The rows, once they stand for this many events. */
async function rowsFor(events) {
  sso.clock.advance(SECOND);
  await expect.poll(async () => total(await sso.auditEvents())).toBe(events);
  return sso.auditEvents();
}

test('made-up tickets from one address are counted in one row and one line, in the export and metrics too', async () => {
  await request(400, (index) => sso.validate(WIKI, `ST-made-up-${index}`));
  const rows = await rowsFor(400);
  expect(rows.map(({ count }) => count)).toEqual([...Array(10).fill(1), 390]);
  expect(rows.at(-1)).toMatchObject({ service: 'wiki', address: '127.0.0.1', detail: rows[0].detail });

  await expect.poll(() => total(logLines())).toBe(400);
  expect(logLines()).toHaveLength(21);
  expect(logLines().at(-1)).toMatchObject({ kind: 'validation failed', address: '127.0.0.1', count: 380 });

  let csv = '';
  for await (const piece of (await exportAudit(sso.site, operator())).value) csv += piece;
  expect(total(parse(csv, { columns: true, bom: true }))).toBe(400);
  const metrics = await fetch(sso.at('/metrics'), { headers: { authorization: `Bearer ${METRICS_TOKEN}` } });
  expect(await metrics.text()).toContain('hallpass_events_total{type="validation-failed"} 400');
});

test.each([
  ['unknown services', (index) => sso.at('/login', { service: `https://app-${index}.test/` })],
  ['made-up PGTs', (index) => sso.at('/proxy', { pgt: `PGT-${index}`, targetService: WIKI })],
  ['malformed requests', (index) => sso.at('/serviceValidate', { ticket: `ST-${index}` })],
])('the log counts %s in one line', async (_, urlNo) => {
  await request(60, async (index) => (await fetch(urlNo(index))).text());
  sso.clock.advance(SECOND);
  await expect.poll(() => logLines().at(-1).count).toBe(40);
  expect(logLines()).toHaveLength(21);
});

test('log lines that all differ are bounded too', async () => {
  for (let index = 0; index < 5000; index++)
    sso.site.logger.warn({ address: addressNo(index) }, `${index} went wrong`);
  sso.site.logger.error('something else');
  sso.clock.advance(SECOND);
  await expect.poll(() => total(logLines())).toBe(5001);
  expect(logLines()).toHaveLength(502);
  expect(logLines().map(({ msg }) => msg)).toContain('something else');
});

test('a flood from many addresses is bounded, hides no guess at a real user, and is whole in the overview', async () => {
  record(5000, (index) => ({ type: 'login-failed', address: addressNo(index), detail: 'wrong-credentials' }));
  record(1, () => ({ type: 'login-failed', user: 'alice', address: '192.0.2.1' }));
  const rows = await rowsFor(5001);
  expect(rows).toHaveLength(52);
  expect(rows.slice(-2)).toMatchObject([
    { user: 'alice', address: '192.0.2.1', count: 1 },
    { user: null, address: null, detail: 'wrong-credentials', count: 4950 },
  ]);
  const { steps } = (await getActivity(sso.site, operator(), 'day')).value;
  expect(steps.reduce((sum, { failures }) => sum + failures, 0)).toBe(5001);
});

test('one address that tries many users leaves room for the others', async () => {
  record(5000, (index) => ({ type: 'login-failed', user: `user-${index}`, address: '192.0.2.1' }));
  record(1, () => ({ type: 'login-failed', user: 'alice', address: '192.0.2.2' }));
  expect((await rowsFor(5001)).slice(100)).toMatchObject([
    { user: 'alice', count: 1 },
    { user: null, address: '192.0.2.1', count: 4900 },
  ]);
});

test('a new type of event is bounded without asking, and its row has only what the events share', async () => {
  record(5000, (index) => ({ type: 'new-protocol-refusal', service: 'wiki', detail: `bad-code: ${index}` }));
  expect((await rowsFor(5000)).slice(10)).toMatchObject([
    { service: 'wiki', detail: 'bad-code', count: 4990 },
  ]);
});

test('what signed-in people do keeps a row each', async () => {
  record(600, () => ({ type: 'validation', user: 'alice', service: 'wiki' }));
  expect(await rowsFor(600)).toHaveLength(600);
});

test.each([
  ['a minute has passed', MINUTE],
  ['the clock is set back', -DAY],
])('refusals get rows of their own again once %s', async (_, change) => {
  record(15, () => ({ type: 'access-denied', user: 'alice' }));
  sso.clock.advance(change);
  record(2, () => ({ type: 'access-denied', user: 'alice' }));
  expect((await sso.auditEvents()).slice(10).map(({ count }) => count)).toEqual([5, 1, 1]);
});
