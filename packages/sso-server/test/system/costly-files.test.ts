// At these sizes, work that grows faster than the file would not end for hours. So each test only asks for the answer.
import { runCli, scratchDir, scratchFile } from '@hallpass/test-rig';
import { expect, test } from 'vitest';
import { readYamlFile } from '../../src/directory/documents/yaml-file.js';

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
const NESTED = `a0: &a0 [x]\n${lines(30, (n) => `a${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`)}`;
const REFUSAL = /: its aliases \(\*name\) repeat too much/;

test('nested aliases are refused in a settings file, in a variable and in a file to apply', async () => {
  const file = scratchFile('nested.yaml', NESTED);
  const NODE_OPTIONS = '--max-old-space-size=200';
  for (const [args, env] of [
    [['user', 'list'], { SSO_CONFIG: file }],
    [['user', 'list'], { SSO_REALMS: NESTED }],
    [['apply', file], {}],
  ]) {
    const { code, stderr } = await runCli(args, { env: { ...env, NODE_OPTIONS } });
    expect(stderr).toMatch(REFUSAL);
    expect(code).toBe(1);
  }
});

test.each([
  ['refer to themselves', 'users: &all { alice: *all }'],
  ['repeat a long text', `a: &a ${'x'.repeat(100_000)}\nb: [${Array(5000).fill('*a')}]`],
  [
    'merge ever more keys',
    `a0: &a0 { k: x }\n${lines(3000, (n) => `a${n + 1}: &a${n + 1} { <<: *a${n}, k${n}: x }`)}`,
  ],
  [
    'nest ever deeper',
    `a0: &a0 x\n${lines(90, (n) => `a${n + 1}: &a${n + 1} ${'['.repeat(90)}*a${n}${']'.repeat(90)}`)}`,
  ],
])('aliases that %s are refused', async (_what, text) => {
  await expect(readYamlFile(scratchFile('users.yaml', text))).rejects.toThrow(REFUSAL);
});

test('20,000 users may share one block of defaults', async () => {
  const first = `users:\n  first: &staff { roles: [${lines(50, (n) => `role${n},`).replaceAll('\n', '')}] }`;
  const text = `${first}\n${lines(20_000, (n) => `  u${n}: { <<: *staff }`)}`;
  const { content } = await readYamlFile(scratchFile('users.yaml', text));
  expect(content.get('users').get('u19999').get('roles')).toHaveLength(50);
});

test.each([
  ['carriage returns', '\r'],
  ['line feeds', '\n'],
])('a mistake after three million %s is found, with its line', async (_what, end) => {
  const SSO_CONFIG = scratchFile('settings.yaml', `${end.repeat(3_000_000)}url: a: b`);
  expect((await runCli(['user', 'list'], { env: { SSO_CONFIG } })).stderr).toContain('line 3000001: ');
});

test("long runs of one character do not hold up the import of Apereo's services", async () => {
  const logoutUrl = `https://wiki.example.test/${' '.repeat(1_000_000)}out`;
  const folder = scratchDir({
    'wiki.json': JSON.stringify({ id: 1, name: 'wiki', serviceId: '^https://wiki/.*', logoutUrl }),
    'cut.json': `{${'\n'.repeat(1_000_000)}"name": "cut-short", "id": 2, "serviceId": "^https://cut/.*",`,
  });
  const { stdout, stderr } = await runCli(['import', 'apereo-services', folder]);
  expect(stdout + stderr).toContain('cut-short');
});

test('nor does a long word hold up that of a shiro.ini', async () => {
  const main = `[main]\nmatcher = ${'a'.repeat(1_000_000)}\niniRealm.credentialsMatcher = $matcher`;
  const file = scratchFile('shiro.ini', `${main}\n[roles]\neditor = doc:read`);
  expect(await runCli(['import', 'shiro-ini', file])).toMatchObject({ code: 0 });
});
