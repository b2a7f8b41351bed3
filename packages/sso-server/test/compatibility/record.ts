// `pnpm record-release`: writes fixtures/VERSION, which every later release must then open and honour.
import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDir } from '@hallpass/test-rig';
import { BACK_ENDS } from './back-ends.js';
import { populate } from './populate.js';
import { FIXTURES, migrationDigests, readJson } from './releases.js';
import { publicSurface } from './surface.js';

const { version } = readJson(import.meta.dirname, '../../package.json');
const target = join(FIXTURES, version);
if (existsSync(target) && !process.argv.includes('--replace')) {
  console.error(
    `${version} is recorded already. Raise the version, or add --replace if it was never released.`,
  );
  process.exit(1);
}

const draft = scratchDir();
const writeJson = (file, value) => writeFileSync(join(draft, file), `${JSON.stringify(value, null, 2)}\n`);

for (const { name, start } of BACK_ENDS) {
  const backEnd = await start();
  mkdirSync(join(draft, name));
  writeJson(`${name}/keepsakes.json`, await populate(backEnd.settings));
  await backEnd.save(join(draft, name));
  await backEnd.stop();
}
writeJson('migrations.json', migrationDigests());
writeJson('surface.json', await publicSurface());

rmSync(target, { recursive: true, force: true });
cpSync(draft, target, { recursive: true });
console.log(`Recorded ${target}. Commit it.`);
