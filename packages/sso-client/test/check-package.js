// Packs the built package, and checks the tarball with publint and "Are the types wrong?".
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folder = mkdtempSync(join(tmpdir(), 'hallpass-client-'));
const run = (command, ...args) => execFileSync(command, args, { stdio: 'inherit' });
try {
  run('pnpm', 'pack', '--pack-destination', folder);
  const tarball = join(folder, readdirSync(folder)[0]);
  run('publint', 'run', tarball, '--strict');
  // Node 20.19 can `require` an ES module, which this rule takes to be impossible.
  run('attw', tarball, '--no-definitely-typed', '--ignore-rules', 'cjs-resolves-to-esm');
} finally {
  rmSync(folder, { recursive: true });
}
