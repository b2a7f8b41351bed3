// Derives one Prisma client for each provider from models.prisma, with no network. Does nothing when they are current.
import { execFileSync } from 'node:child_process';
import { hash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { PROVIDERS, schemaFor } from './schema.js';

const require = createRequire(import.meta.url);
const generated = join(import.meta.dirname, '../src/stores/database/generated');

for (const provider of PROVIDERS) {
  const schema = schemaFor(provider);
  const fingerprint = hash('sha256', schema + require('prisma/package.json').version);
  const stamp = join(generated, provider, '.fingerprint');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === fingerprint) continue;

  const file = join(generated, `${provider}.prisma`);
  mkdirSync(generated, { recursive: true });
  writeFileSync(file, schema);
  execFileSync(process.execPath, [require.resolve('prisma/build/index.js'), 'generate', '--schema', file], {
    stdio: 'pipe',
    // The CLI downloads its schema engine unless it is told of one, although `generate` never runs it.
    env: { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' },
  });
  writeFileSync(stamp, fingerprint);
}
