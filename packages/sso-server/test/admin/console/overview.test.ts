import { hasPostgres, startPostgres } from '@hallpass/test-rig';
import { expect, onTestFinished, test } from 'vitest';
import { DAY, HOUR, MINUTE } from '../../../src/system/clock.js';
import { startConsole, texts } from './console.js';

async function countsEachEventOnce(settings) {
  const hallpass = await startConsole({}, { settings });
  onTestFinished(hallpass.stop);
  const { clock, site } = hallpass;
  async function record(count, type, service?) {
    for (let index = 0; index < count; index++) site.audit.record({ type, service });
    await site.audit.flush();
  }
  async function figures(person, period) {
    await site.audit.flush();
    const view = () => person.open('', { period });
    await expect.poll(async () => (await view()).headers.get('refresh')).toBeNull();
    const page = await view();
    return { totals: texts(page, '.chart strong'), apps: texts(page, '.ranking li'), page };
  }

  await record(9, 'login-failed');
  await record(9, 'validation', 'outdated');
  clock.advance(20 * DAY - (clock.now() % DAY) + 12 * HOUR);
  await record(4, 'login-failed');
  await record(4500, 'validation', 'mail');
  clock.advance(2 * DAY);
  await record(3, 'login-failed');
  await record(2, 'validation', '<wiki>');
  await record(7, 'validation-failed', '<wiki>');
  const root = await hallpass.signInAs('root');

  expect(await figures(root, 'day')).toMatchObject({ totals: ['1', '3'], apps: ['<wiki> 2'] });
  clock.advance(MINUTE);
  await record(1, 'validation', '<wiki>');
  const [{ page, ...fortnight }] = await Promise.all([figures(root, 'fortnight'), figures(root, 'day')]);
  expect(fortnight).toEqual({ totals: ['1', '7'], apps: ['mail 4,500', '<wiki> 3'] });
  expect(texts(page, '.figures td:last-child').slice(-4)).toEqual(['0', '4', '0', '3']);
  const heights = page.html.querySelectorAll('.failures rect').map((bar) => bar.getAttribute('height'));
  expect(heights.slice(-3)).toEqual(['100.00%', '0.00%', '75.00%']);

  // Events that have been counted are not read again, so they are not missed once they are gone.
  await site.database.query((client) => client.auditEvent.deleteMany({ where: { service: 'mail' } }));
  expect((await figures(root, 'fortnight')).apps).toContain('mail 4,500');

  clock.advance(12 * DAY);
  expect(await figures(await hallpass.signInAs('root'), 'fortnight')).toMatchObject({
    totals: ['2', '3'],
    apps: ['<wiki> 3'],
  });
}

test('the overview counts each event of the period once, on SQLite', () => countsEachEventOnce({}));

test.skipIf(!hasPostgres())('the overview counts each event of the period once, on PostgreSQL', async () => {
  const postgres = await startPostgres();
  onTestFinished(() => postgres.stop());
  await countsEachEventOnce({ databaseUrl: await postgres.createDatabase() });
});
