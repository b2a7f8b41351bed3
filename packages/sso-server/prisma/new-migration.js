// Writes the next migration for both providers: `node prisma/new-migration.js NAME`, after editing models.prisma.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sqlBetween } from './diff.js';
import { currentModels, PROVIDERS } from './schema.js';

function git(...args) {
  return execFileSync('git', args, { cwd: import.meta.dirname, encoding: 'utf8' });
}

function stop(message) {
  console.error(message);
  process.exit(1);
}

const [name = ''] = process.argv.slice(2);
if (!/^[a-z0-9-]+$/.test(name)) stop('Name the migration, such as: node prisma/new-migration.js add-phone');

const folder = join(import.meta.dirname, 'migrations');
const count = existsSync(folder) ? readdirSync(folder).length : 0;
if (count > 0 && git('status', '--porcelain', 'migrations') !== '') {
  stop('Commit or remove the last migration first: the next one starts from the models committed with it.');
}
const migrated =
  count === 0 ? '' : git('show', `${git('log', '-1', '--format=%H', 'migrations').trim()}:./models.prisma`);

const scripts = [];
for (const provider of PROVIDERS)
  scripts.push([provider, await sqlBetween(provider, migrated, currentModels())]);
if (scripts.every(([, sql]) => sql === '')) stop('models.prisma has not changed since the last migration.');

const target = join(folder, `${String(count + 1).padStart(4, '0')}-${name}`);
mkdirSync(target, { recursive: true });
for (const [provider, sql] of scripts) writeFileSync(join(target, `${provider}.sql`), sql);
console.log(`Wrote ${target}. Read the SQL, then commit it together with models.prisma.`);
