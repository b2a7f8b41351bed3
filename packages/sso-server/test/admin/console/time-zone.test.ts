import { afterAll, expect, test } from 'vitest';
import { DAY, HOUR, MINUTE } from '../../../src/system/clock.js';
import { settingsSchema } from '../../../src/system/settings/settings.js';
import { startConsole, texts } from './console.js';

const hallpass = await startConsole({}, { settings: { organisation: { timeZone: 'Asia/Kolkata' } } });
afterAll(hallpass.stop);
const { clock, site } = hallpass;

// Midnight in Kolkata is 18:30 in UTC. One failure comes ten minutes before it, and two come ten minutes after.
clock.advance(2 * DAY - (clock.now() % DAY) + 18 * HOUR + 20 * MINUTE);
const [yesterday, today] = [0, DAY].map((later) => new Date(clock.now() + later).toISOString().slice(0, 10));
site.audit.record({ type: 'login-failed', user: 'early' });
clock.advance(20 * MINUTE);
for (const user of ['late', 'later']) site.audit.record({ type: 'login-failed', user });
const root = await hallpass.signInAs('root');
await site.audit.flush();

test("the audit log shows the organisation's times, and filters by its days", async () => {
  const on = (day) => root.open('/audit', { type: 'login-failed', from: day, to: day });
  expect(texts(await on(yesterday), 'td.short')).toEqual([`${yesterday} 23:50:00`]);
  expect(texts(await on(today), 'td.short')).toEqual([`${today} 00:10:00`, `${today} 00:10:00`]);
  expect(texts(await on(today), 'thead th')).toContain('Time (Asia/Kolkata)');
});

test("the overview counts by the organisation's days and hours", async () => {
  const lastRows = async (period) =>
    texts(await root.open('', { period }), '.figures tbody tr > *').slice(-6);
  expect(await lastRows('fortnight')).toEqual([yesterday, '0', '1', today, '1', '2']);
  expect(await lastRows('day')).toEqual([`${yesterday} 23:00`, '0', '1', `${today} 00:00`, '1', '2']);
});

test("the account page shows the organisation's time", async () => {
  expect((await root.browser.fetch(hallpass.at('/account'))).body).toContain('00:10 Asia/Kolkata');
});

test.each(['Europe/Pariss', '+01:00', 'CEST'])('the time zone %s is refused', (timeZone) => {
  const { error } = settingsSchema.safeParse({ url: hallpass.url, organisation: { timeZone } });
  expect(error.issues).toMatchObject([
    { path: ['organisation', 'timeZone'], message: expect.stringContaining('such as Europe/Paris') },
  ]);
});
