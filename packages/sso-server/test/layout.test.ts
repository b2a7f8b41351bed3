// Plants an import between each pair of folders in a scratch copy of the linter's settings, and sees which it lets pass.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { run, scratchDir } from '@hallpass/test-rig';
import { expect, test } from 'vitest';

const ROOT = join(import.meta.dirname, '../../..');
const SETTINGS = ['biome.json', 'packages/sso-server/biome.json', 'packages/sso-client/biome.json'];

/** Gives those of the `[from, to]` pairs, as paths under the package's src, that the linter allows. */
async function allowed(name, pairs) {
  const files = Object.fromEntries(SETTINGS.map((path) => [path, readFileSync(join(ROOT, path), 'utf8')]));
  const planted = pairs.map(([from, to], index) => {
    const path = `packages/${name}/src/${from}/planted-${index}.ts`;
    const specifier = relative(dirname(path), `packages/${name}/src/${to}`).replace(/^(?!\.)/, './');
    files[path] = `export * from '${specifier}';\n`;
    return path;
  });
  const args = ['lint', '--vcs-enabled=false', '--reporter=github', '--max-diagnostics=none', '.'];
  const cwd = scratchDir({ ...files, '.gitignore': '' });
  const { stdout } = await run(join(ROOT, 'node_modules/.bin/biome'), args, { cwd });
  const refusals = stdout.split('\n').filter((line) => line.includes('noRestrictedImports'));
  return pairs.filter((_, index) => !refusals.some((line) => line.includes(planted[index])));
}

/** From the lowest floor up, each with a place inside it. */
const FLOORS = [
  'system/settings',
  'stores/sessions',
  'directory/accounts',
  'sessions/logout',
  'http',
  'portal/login',
  'methods/password',
  'protocols/cas',
  'admin/console',
  'cli/doctor',
];
const topOf = (path) => path.split('/')[0];

test('every folder of the server has a floor', () => {
  const entries = readdirSync(join(ROOT, 'packages/sso-server/src')).sort();
  expect(entries).toEqual([...FLOORS.map(topOf), 'hallpass.ts', 'server.ts'].sort());
});

test.each(['sso-server', 'sso-client'])('no two types in %s have one name', (name) => {
  const source = join(ROOT, 'packages', name, 'src');
  const names = readdirSync(source, { recursive: true })
    .filter((file) => /(?<!\.test)\.ts$/.test(file) && !/generated|adapters/.test(file))
    .flatMap(
      (file) =>
        readFileSync(join(source, file), 'utf8').match(/(?<=^(export )?(interface|type|class) )\w+/gm) ?? [],
    );
  expect(names.length).toBeGreaterThan(20);
  expect(names.filter((one, index) => names.indexOf(one) !== index)).toEqual([]);
});

test('a folder of the server imports those below it, and none above', async () => {
  const pairs = FLOORS.flatMap((from) =>
    FLOORS.filter((to) => to !== from).map((to) => [from, `${to}/x.js`]),
  );
  const downward = pairs.filter(([from, to]) => FLOORS.indexOf(dirname(to)) < FLOORS.indexOf(from));
  expect(await allowed('sso-server', pairs)).toEqual(downward);
});

test('no protocol or method imports another, and no low folder sees the composition root', async () => {
  const fine = [
    ['protocols/cas/programs', 'protocols/cas/x.js'],
    ['sessions', 'hallpass.js'],
  ];
  const wrong = [
    ['protocols/cas', 'protocols/other/x.js'],
    ['protocols/cas/programs', 'protocols/other/x.js'],
    ['methods/password', 'methods/totp/x.js'],
    ['directory/accounts', 'hallpass.js'],
    ['stores/audit', 'sessions/x.js'],
    ['portal', 'server.js'],
    ['unlisted', 'system/x.js'],
  ];
  expect(await allowed('sso-server', [...fine, ...wrong])).toEqual(fine);
});

test("the SDK's folders import only what is listed for them", async () => {
  const fine = [['filters', 'login/x.js']];
  const wrong = [
    ['login', 'filters/x.js'],
    ['http', 'adapters/x.js'],
    ['sessions', 'http/x.js'],
  ];
  expect(await allowed('sso-client', [...fine, ...wrong])).toEqual(fine);
});
