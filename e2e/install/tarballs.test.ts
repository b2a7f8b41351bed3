import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDir } from '@hallpass/test-rig';
import { beforeAll, expect, test, vi } from 'vitest';
import { APP_PACKAGES, PASSWORD, signInAndOut } from './journey.js';
import { cloneRepository, createProject, PNPM } from './project.js';

vi.setConfig({ hookTimeout: 900_000, testTimeout: 300_000 });

const PACKAGES = ['sso-server', 'sso-client'];
const [server, app] = [createProject(), createProject()];
const clone = await cloneRepository();
let builtByInstall: string[];
let serverTarball: string;

beforeAll(async () => {
  await clone.run([...PNPM, 'install', '--frozen-lockfile']);
  builtByInstall = PACKAGES.filter((name) => existsSync(join(clone.dir, 'packages', name, 'dist')));

  async function pack(name) {
    const [cwd, destination] = [join(clone.dir, 'packages', name), scratchDir()];
    mkdirSync(join(cwd, 'dist'), { recursive: true });
    writeFileSync(join(cwd, 'dist/left-by-an-old-build.js'), '');
    await clone.run([...PNPM, 'pack', '--pack-destination', destination], { cwd });
    return join(destination, readdirSync(destination)[0]);
  }
  serverTarball = await pack('sso-server');
  await server.run(['npm', 'install', serverTarball]);
  await app.run(['npm', 'install', await pack('sso-client'), ...APP_PACKAGES]);
});

test('the installed server and client sign a person in and out, by CAS and OIDC', () =>
  signInAndOut(server, app));

test('a global install of the server gives a working command', async () => {
  const { dir, run } = createProject({});
  await run(['npm', 'install', '--global', '--prefix', dir, serverTarball]);
  const output = await run([join(dir, 'bin/sso-server'), 'admin', 'alice'], { input: PASSWORD });
  expect(output).toContain('alice is an administrator');
});

test("`pnpm install` in a clone builds nothing, and runs no dependency's script", () => {
  expect(builtByInstall).toEqual([]);
  expect(clone.witnessed('script')).toEqual(['hallpass prepare']);
});

test('neither package brings the Prisma CLI, a compiler or an install script', () => {
  for (const { names, withScripts } of [server.installed(), app.installed()]) {
    expect(names).toContain('jose');
    expect(names.filter((name) => /^(prisma|@prisma\/engines|typescript|node-gyp)$/.test(name))).toEqual([]);
    expect(withScripts).toEqual([]);
  }
  expect(app.installed().names.filter((name) => /prisma|sso-server|ioredis/.test(name))).toEqual([]);
});

test('packing, installing and running reach no host but the registry', async () => {
  for (const project of [clone, server, app]) expect(await project.outsideHosts()).toEqual([]);
});

test.each([
  ['sso-server', server],
  ['sso-client', app],
])('%s is packed with its README and licence, and no tests or leftovers', (name, project) => {
  const files = project
    .filesIn(`node_modules/@hallpass/${name}`)
    .filter((file) => !/^node_modules/.test(file));
  expect(files).toEqual(expect.arrayContaining(['README.md', 'LICENSE']));
  expect(files.filter((file) => /left-by-an-old-build|\.test\.|tsbuildinfo|^(src|test)$/.test(file))).toEqual(
    [],
  );
});
