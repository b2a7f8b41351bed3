import { createBrowser, runCli, scratchDir, scratchFile, startServer } from '@hallpass/test-rig';
import { expect, test } from 'vitest';
import { commandsAt } from '../../support/commands.js';

const PASSWORD = 'a long first password';
const service = (id: number, name: string, host: string, fields = {}) =>
  JSON.stringify({
    id,
    name,
    serviceId: `^https://${host}\\.example\\.test/.*`,
    evaluationOrder: id,
    ...fields,
  });

const REGISTRY = {
  'wiki.json': service(1, 'Wiki', 'wiki', {
    attributeReleasePolicy: { allowedAttributes: ['mail'] },
    theme: 'blue',
  }),
  'payroll.json': service(2, 'Payroll', 'payroll', {
    accessStrategy: { '@class': 'org.example.PayrollStaff' },
  }),
  'all.json': service(3, 'All', '[^/]+'),
};

test('a running server serves what was imported, and not what was refused', async ({ onTestFinished }) => {
  const services = { intranet: { url: 'https://intranet.example.test/' } };
  const server = await startServer({ apply: { users: { alice: { password: PASSWORD } }, services } });
  onTestFinished(server.stop);
  const browser = createBrowser({ follow: false });
  await browser.submit(await browser.fetch(`${server.url}/login`), { username: 'alice', password: PASSWORD });
  const getsTicket = async (host: string) =>
    /ticket=ST-/.test(
      (await browser.fetch(`${server.url}/login?service=https://${host}.example.test/`)).location ?? '',
    );

  const { code, stdout } = await server.cli(['import', 'apereo-services', scratchDir(REGISTRY)]);

  expect(stdout.split('\n')).toEqual([
    'wiki.json: imported as wiki-1',
    '  warning: left out: theme',
    'payroll.json: REFUSED; its URLs are closed by the disabled service payroll-2',
    '  because accessStrategy: Hallpass has nothing like org.example.PayrollStaff',
    'all.json: imported as all-3',
    '',
    expect.stringContaining('may be tried before the imported ones: intranet.'),
    '2 imported, 1 refused (3 created, 0 updated).',
    '',
  ]);
  expect(code).toBe(1);
  await expect.poll(() => getsTicket('wiki')).toBe(true);
  expect([await getsTicket('payroll'), await getsTicket('other')]).toEqual([false, true]);
});

test('a dry run stores nothing, and a second import replaces rules and order', async () => {
  const env = { SSO_DATA_DIR: scratchDir() };
  const importing = (files: Record<string, string>, ...flags: string[]) =>
    runCli(['import', 'apereo-services', scratchDir(files), ...flags], { env });

  expect((await importing(REGISTRY, '--dry-run')).stdout).toContain('Dry run');
  expect((await importing(REGISTRY)).stdout).toContain('(3 created, 0 updated)');
  const changed = {
    ...REGISTRY,
    'wiki.json': service(1, 'Wiki', 'wiki'),
    'payroll.json': service(2, 'Payroll', 'payroll', { evaluationOrder: -1 }),
  };
  expect(await importing(changed)).toMatchObject({ code: 0, stderr: '' });

  const { stdout } = await runCli(['export'], { env });
  expect(stdout.match(/\w+-\d(?=:)/g)).toEqual(['payroll-2', 'wiki-1', 'all-3']);
  expect(stdout).not.toMatch(/release|disabled/);
});

test('a folder with no service file is an error that says what to name', async () => {
  const { code, stderr } = await runCli(['import', 'apereo-services', scratchDir()]);
  expect(code).toBe(1);
  expect(stderr).toMatch(/holds no \.json or \.yml service file\. Name the folder/);
});

test('a service that was renamed, or whose id was corrected, replaces the one that an earlier import stored', async () => {
  const sso = commandsAt({ dataDir: scratchDir() });
  await sso('apply', scratchFile('a.yaml', 'services: { room-9: { pattern: "https://room.test/.*" } }'));
  const folder = (pay: string, shopId: number) =>
    scratchDir({
      [`${pay}.json`]: service(9, pay, 'pay'),
      'blog.json': service(7, 'blog', 'blog'),
      'shop.json': service(shopId, 'shop', 'shop'),
    });
  await sso('import apereo-services', folder('pay', 7));
  const { code, out } = await sso('import apereo-services', folder('payroll', 8));
  expect([code, out]).toEqual([0, expect.stringContaining('payroll-9 replaces pay-9')]);
  expect(out).toContain('shop-8 replaces shop-7');
  expect((await sso('service list')).out.match(/^\w+-\d/gm)?.sort()).toEqual([
    'blog-7',
    'payroll-9',
    'room-9',
    'shop-8',
  ]);
});

test("an app's own scheme gets a ticket if a pattern spells it out", async ({ onTestFinished }) => {
  const server = await startServer({ apply: { users: { alice: { password: PASSWORD } } } });
  onTestFinished(server.stop);
  const ids = ['^campusapp://signed-in$', '^javascript://.*', '.*'];
  const files = ids.map((serviceId, id) => [`${id}.json`, JSON.stringify({ id, name: `n${id}`, serviceId })]);
  await server.cli(['import', 'apereo-services', scratchDir(Object.fromEntries(files))]);
  const browser = createBrowser({ follow: false });
  await browser.submit(await browser.fetch(`${server.url}/login`), { username: 'alice', password: PASSWORD });
  const visit = async (url: string) => (await browser.fetch(`${server.url}/login?service=${url}`)).location;

  await expect.poll(() => visit('campusapp://signed-in')).toMatch(/^campusapp:\/\/signed-in\?ticket=ST-/);
  const ticket = (await visit('campusapp://signed-in'))?.split('=')[1];
  const reply = await browser.fetch(`${server.url}/validate?service=campusapp://signed-in&ticket=${ticket}`);
  expect(reply.body).toBe('yes\nalice\n');
  for (const url of ['campusapp://other', 'otherapp://signed-in', 'javascript://x'])
    expect(await visit(url)).toBeFalsy();
});
