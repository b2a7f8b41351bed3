// A git install gets the root package.json, which stands in for the server's.
import { expect, test } from 'vitest';
import root from '../package.json' with { type: 'json' };
import server from '../packages/sso-server/package.json' with { type: 'json' };

test("the root package has the server's dependencies", () => {
  const advice =
    'Copy "dependencies" from packages/sso-server/package.json to the root, and run `pnpm install`';
  expect(root.dependencies, advice).toEqual(server.dependencies);
});

test("the root package has the server's version, files and command", () => {
  const inServer = (path) => `packages/sso-server/${path}`;
  expect(root).toMatchObject({
    version: server.version,
    engines: server.engines,
    files: [...server.files, 'package.json'].map(inServer),
    bin: { 'sso-server': inServer(server.bin['sso-server']) },
  });
});

// The root needs the bundler and the bundled packages too. e2e/install shows whether one is missing.
test("the root package builds with the server's versions", () => {
  const shared = Object.entries(server.devDependencies).filter(([name]) => name in root.devDependencies);
  expect(shared.map(([name]) => name)).toContain('rolldown');
  expect(root.devDependencies).toMatchObject(Object.fromEntries(shared));
});
