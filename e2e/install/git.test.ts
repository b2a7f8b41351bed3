import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test, vi } from 'vitest';
import { APP_PACKAGES, signInAndOut } from './journey.js';
import { cloneRepository, createProject, PNPM } from './project.js';

vi.setConfig({ hookTimeout: 900_000, testTimeout: 300_000 });

const clone = await cloneRepository();
const repository = `git+${pathToFileURL(join(clone.dir, '.git'))}`;
const commit = (await clone.run(['git', 'rev-parse', 'HEAD'])).trim();
const client = `@hallpass/sso-client@${repository}#${commit}&path:/packages/sso-client`;

const server = createProject();
const app = createProject({
  'package.json': '{ "private": true }',
  'pnpm-workspace.yaml': `onlyBuiltDependencies: ["${client}"]\n`,
});

beforeAll(async () => {
  await app.run([...PNPM, 'add', client, ...APP_PACKAGES]);
  await server.run(['npm', 'install', repository]);
});

test('the server from npm and the client from pnpm sign a person in and out, by CAS and OIDC', () =>
  signInAndOut(server, app));

test("the build runs none of Prisma's scripts, and its tools stay behind", () => {
  const scripts = [...server.witnessed('script'), ...app.witnessed('script')];
  expect(scripts).toContain('hallpass prepare');
  expect(scripts.filter((script) => /prisma/.test(script))).toEqual([]);
  expect(server.installed().names.filter((name) => /^(prisma|typescript|vitest)$/.test(name))).toEqual([]);
});

test('building, installing and running reach no host but the registry', async () => {
  for (const project of [server, app]) expect(await project.outsideHosts()).toEqual([]);
});

test('a global install, which npm would leave broken, is refused with a way that works', async () => {
  const { dir, run } = createProject();
  await expect(run(['npm', 'install', '--global', '--prefix', dir, repository])).rejects.toThrow(/npm pack/);
});
