import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { run } from '@hallpass/test-rig';
import { expect, test } from 'vitest';

const cwd = fileURLToPath(new URL('..', import.meta.url));

test('the built package loads with require and import alike, and loads no optional peer', async () => {
  const script = `(async () => {
    const exports = {};
    for (const entry of ['', '/koa', '/express', '/fastify', '/fetch', '/testing']) {
      const name = '@hallpass/sso-client' + entry;
      const [required, imported] = [require(name), await import(name)];
      exports[name] = Object.keys(imported).filter((key) => required[key] === imported[key]);
    }
    const peers = Object.keys(require.cache).filter((file) => /node_modules.(koa|express|fastify|@nestjs|ioredis)\\W/.test(file));
    console.log(JSON.stringify({ exports, peers }));
  })()`;
  const { stdout, stderr } = await run(process.execPath, ['--input-type=commonjs', '-e', script], { cwd });
  const root = [
    'AuthorizationError',
    'ConfigurationError',
    'SsoError',
    'Subject',
    'implies',
    'matchPath',
    'memoryStore',
    'redisStore',
  ];
  const adapter = [...root, 'createSso'].toSorted();
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual({
    exports: {
      '@hallpass/sso-client': root,
      '@hallpass/sso-client/koa': adapter,
      '@hallpass/sso-client/express': adapter,
      '@hallpass/sso-client/fastify': adapter,
      '@hallpass/sso-client/fetch': adapter,
      '@hallpass/sso-client/testing': ['signInAs'],
    },
    peers: [],
  });
});

test('the README links to no file, since the installed package has no other page', () => {
  const readme = readFileSync(new URL('../README.md', import.meta.url), 'utf8');
  expect(readme.match(/\]\((?!#|https:)[^)]*\)/g)).toBeNull();
});
