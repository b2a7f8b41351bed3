// A user's folder outside the checkout, and a record of what the tools that run in it do.
import { readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { runOrThrow, scratchDir, scratchFile } from '@hallpass/test-rig';

export const ROOT = join(import.meta.dirname, '../..');
const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** The pinned pnpm, as the README runs it. */
export const PNPM = ['npx', '-y', manifestOf(ROOT).packageManager];

/** A user's shell has none of what `pnpm run` and Vitest add, through which the checkout's own tools could be found. */
function userEnvironment() {
  const added = Object.keys(process.env).filter((name) => /^(npm_|pnpm_|SSO_|NODE_(PATH|ENV)$)/.test(name));
  const path = process.env.PATH.split(delimiter).filter((folder) => !folder.includes('node_modules'));
  return { ...Object.fromEntries(added.map((name) => [name, undefined])), PATH: path.join(delimiter) };
}

export function createProject(files = { 'package.json': '{ "private": true }' }) {
  const dir = scratchDir(files);
  const log = scratchFile('witness.jsonl', '');
  const env = {
    ...userEnvironment(),
    WITNESS_FILE: log,
    NODE_OPTIONS: `--require ${JSON.stringify(join(import.meta.dirname, 'files/witness.cjs'))}`,
  };
  const run = ([command, ...args], options = {}) => runOrThrow(command, args, { cwd: dir, env, ...options });

  function witnessed(kind) {
    const entries = readFileSync(log, 'utf8').split('\n').filter(Boolean);
    return [...new Set(entries.flatMap((line) => JSON.parse(line)[kind] ?? []))].sort();
  }

  async function outsideHosts() {
    const settings = ['registry', 'proxy', 'https-proxy'].map((key) => run(['npm', 'config', 'get', key]));
    const urls = [...(await Promise.all(settings)), process.env.HTTPS_PROXY, process.env.https_proxy];
    const allowed = ['127.0.0.1', 'localhost', ...urls.map((url) => URL.parse(url ?? '')?.hostname)];
    return witnessed('host').filter((host) => !allowed.includes(host));
  }

  /** The names of the packages that npm put in node_modules, and of those that have install scripts. */
  function installed() {
    const { packages } = JSON.parse(readFileSync(join(dir, 'package-lock.json'), 'utf8'));
    const nameOf = (path) => path.split('node_modules/').at(-1);
    const paths = Object.keys(packages);
    return {
      names: paths.map(nameOf),
      withScripts: paths.filter((path) => packages[path].hasInstallScript).map(nameOf),
    };
  }

  const filesIn = (folder) => readdirSync(join(dir, folder), { recursive: true });
  return { dir, env, run, witnessed, outsideHosts, installed, filesIn };
}

/** A clone of the last commit. What is not committed is not tested. */
export async function cloneRepository() {
  const clone = createProject({});
  await clone.run(['git', 'clone', '--quiet', ROOT, '.']);
  return clone;
}
