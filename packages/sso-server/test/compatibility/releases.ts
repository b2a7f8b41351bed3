// The folders in fixtures/, one for each release, and what ties a release to its migrations.
import { hash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const FIXTURES = join(import.meta.dirname, 'fixtures');
const MIGRATIONS = join(import.meta.dirname, '../../prisma/migrations');

export const releases = () => readdirSync(FIXTURES).filter((name) => /^\d/.test(name));
export const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

/** File to its SHA-256. Git may check text out with either line end. */
export function migrationDigests() {
  const files = readdirSync(MIGRATIONS, { recursive: true }).filter((file) => file.endsWith('.sql'));
  const digestOf = (file) =>
    hash('sha256', readFileSync(join(MIGRATIONS, file), 'utf8').replaceAll('\r\n', '\n'));
  return Object.fromEntries(files.sort().map((file) => [file.replaceAll('\\', '/'), digestOf(file)]));
}
