// Runs the manual's `sso-server` and `curl` commands against the built server. CONTRIBUTING.md has the rules for a page.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, requireProgram, run, scratchDir } from '@hallpass/test-rig';
import { expect, test } from 'vitest';
import { PAGES, parsePage, ROOT } from './pages.js';

const PASSWORD = 'a long first password';
const PROGRAMS = ['bash', 'cat', 'curl', 'cut', 'grep', 'head', 'mkdir', 'node', 'sed', 'sleep', 'tail'];
const CALLS_HALLPASS = /(^|[\s(])(sso-server|curl) /m;

/** What a page may take for granted, unless it starts the server itself. */
const SAMPLES = {
  roles: { editor: { permissions: ['doc:read,edit'] } },
  users: { alice: { password: PASSWORD, roles: ['editor'] } },
  services: Object.fromEntries(
    ['wiki', 'api', 'shop'].map((name) => [
      name,
      { url: `https://${name}.example.org/`, release: ['roles', 'permissions'], singleLogout: false },
    ]),
  ),
};

const APEREO_SERVICE = {
  '@class': 'org.apereo.cas.services.CasRegisteredService',
  id: 1,
  name: 'library',
  serviceId: '^https://library\\.example\\.org/.*',
};

/** A command with "…" in it needs something that only the reader has. */
function commandsOf(page) {
  return page
    .blocks('sh')
    .filter((block) => CALLS_HALLPASS.test(block))
    .flatMap((block) => block.split(/(?<!\\)\n/))
    .filter((command) => !command.replace(/\s#.*/, '').includes('…'))
    .join('\n');
}

/** A file that a command reads, such as people.csv, is the page's first block in that language. */
function filesOf(page, commands) {
  const inputs = [...commands.matchAll(/(?:apply|import \S+) ([\w-]+\.(\w+))/g)];
  return Object.fromEntries(inputs.map(([, name, language]) => [name, page.blocks(language)[0] ?? '']));
}

/** Moves the server's URL to `address`, and absolute paths into the working folder. */
function localised(commands, address) {
  return commands
    .replace(/https?:\/\/(sso\.example\.\w+|127\.0\.0\.1:8080)(\/cas)?/g, `http://${address}`)
    .replace(/(?<=[\s=<>]["']?)\/(?!dev\/)(?=\w)/g, './');
}

async function runPage(page) {
  const address = `127.0.0.1:${await freePort()}`;
  const commands = localised(commandsOf(page), address);
  const setUp = commands.includes('sso-server serve') ? '' : 'sso-server apply samples.json; start_server';
  const cwd = scratchDir({
    'samples.json': JSON.stringify(SAMPLES),
    'etc/cas/services/library-1.json': JSON.stringify(APEREO_SERVICE),
    'commands.sh': commands,
    ...filesOf(page, commands),
  });
  const bin = scratchDir();
  for (const name of PROGRAMS) symlinkSync(requireProgram(name), join(bin, name));
  const env = {
    ...Object.fromEntries(Object.keys(process.env).map((name) => [name, undefined])),
    PATH: bin,
    PASSWORD,
    ADDRESS: address,
    COMMAND: join(ROOT, 'packages/sso-server/bin/sso-server.js'),
    SSO_URL: `http://${address}`,
    SSO_LISTEN: address,
  };
  const script = ['source "$0"', setUp, 'set -v', 'source ./commands.sh', 'stop_server'].join('\n');
  const args = ['--norc', '-c', script, join(import.meta.dirname, 'terminal.sh')];
  const { code, stdout, stderr } = await run('bash', args, { cwd, env });
  return { code, output: `${stderr}\n${stdout}` };
}

// The tutorial needs an app and a browser, so it has a test of its own.
const pages = PAGES.filter(
  (page) => page.path !== 'docs/tutorial.md' && CALLS_HALLPASS.test(commandsOf(page)),
);

test.each(pages)('the commands of $path succeed, in their order', { timeout: 240_000 }, async (page) => {
  const { code, output } = await runPage(page);
  expect(code, output).toBe(0);
});

test('the first set-up, the command line, backups and the API are among them', () => {
  expect(pages.map(({ path }) => path)).toEqual(
    expect.arrayContaining([
      'docs/guides/install.md',
      'docs/reference/cli.md',
      'docs/guides/deployment.md',
      'docs/reference/api.md',
    ]),
  );
});

test.each([
  ['NAME=$(sso-server user show nobody)', /nobody/],
  ['curl https://sso.example.org/api/v1/users', /error: 401/],
  ['no-such-program sso-server doctor', /no-such-program is not available/],
])('the failure of `%s` is noticed', async (command, message) => {
  const { code, output } = await runPage(parsePage('sample.md', `\`\`\`sh\n${command}\ntrue\n\`\`\``));
  expect(code).not.toBe(0);
  expect(output).toMatch(message);
});
