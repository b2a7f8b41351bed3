// Builds the server when npm installs this repository from a git URL.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

const ROOT = join(import.meta.dirname, '..');
const SERVER = join(ROOT, 'packages/sso-server');

/** @param {string[]} args */
function node(...args) {
  execFileSync(process.execPath, args, { cwd: ROOT, stdio: 'inherit' });
}

/** @param {string} npm */
function build(npm) {
  // As one of our own dependencies, Prisma's CLI would run install scripts that download from outside the registry.
  const { prisma } = JSON.parse(readFileSync(join(SERVER, 'package.json'), 'utf8')).devDependencies;
  const options = ['--ignore-scripts', '--no-save', '--no-audit', '--include=dev'];
  node(npm, 'install', ...options, `prisma@${prisma}`);
  node(join(SERVER, 'build.js'));
}

// npm would report success, and leave a link to the temporary clone that it then deletes.
const { _PACOTE_NO_PREPARE_: gitUrl, npm_config_global: global, npm_config_location: location } = process.env;
if (gitUrl && (global === 'true' || location === 'global')) {
  console.error(
    'npm cannot build a git package during a global install. Leave out --global, or run "npm pack GIT_URL" and then ' +
      '"npm install --global" with the tarball that it writes.',
  );
  process.exit(1);
}

// pnpm runs this after every install in a clone, where `pnpm build` does the job. npm runs it twice.
const installer = process.env.npm_execpath ?? '';
if (basename(installer) === 'npm-cli.js' && !existsSync(join(SERVER, 'dist'))) build(installer);
