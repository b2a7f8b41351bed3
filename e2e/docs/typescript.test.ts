import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { run, scratchDir } from '@hallpass/test-rig';
import { expect, test } from 'vitest';
import { PAGES, ROOT } from './pages.js';

const CLIENT = join(ROOT, 'packages/sso-client');

/** Each block is a module of its own, named after its page, in an app that has the client and its frameworks. */
async function compile(blocks) {
  const compilerOptions = { noEmit: true, moduleDetection: 'force', experimentalDecorators: true };
  const dir = scratchDir({
    'app/tsconfig.json': JSON.stringify({ extends: join(ROOT, 'tsconfig.base.json'), compilerOptions }),
    ...Object.fromEntries(blocks.map(([name, text]) => [`app/${name}.mts`, text])),
  });
  symlinkSync(join(CLIENT, 'node_modules'), join(dir, 'node_modules'));
  mkdirSync(join(dir, 'app/node_modules/@hallpass'), { recursive: true });
  symlinkSync(CLIENT, join(dir, 'app/node_modules/@hallpass/sso-client'));
  symlinkSync(join(ROOT, 'node_modules/@types'), join(dir, 'app/node_modules/@types'));
  const { stdout, stderr } = await run(join(ROOT, 'node_modules/.bin/tsc'), [], { cwd: join(dir, 'app') });
  return (stdout + stderr).split('\n').filter((line) => /^\S/.test(line));
}

test('every TypeScript block compiles against the built client, and a wrong one does not', async () => {
  const blocks = PAGES.flatMap(({ path, blocks }) =>
    blocks('ts', 'typescript').map((text, index) => [`${path}.block-${index + 1}`, text]),
  );
  const wrong = "import { createSso } from '@hallpass/sso-client/koa';\ncreateSso({ serverUrl: '' });";
  expect(blocks.length).toBeGreaterThan(0);
  expect(await compile([...blocks, ['wrong', wrong]])).toEqual([expect.stringMatching(/^wrong\.mts\(2,/)]);
});
