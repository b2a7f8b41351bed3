// `pnpm start`: builds, then runs the server and the example apps on loopback until Ctrl-C.
// Options: --ports SERVER,WIKI,ORDERS,NOTES, --data FOLDER and --no-build.
import { randomBytes } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { notesService, SAMPLE_USERS, sampleDocument } from '../packages/sso-client/examples/samples.js';
import { claimFolder, samplePasswords } from './start/demo-folder.js';
import { chooseUrls, parsePorts } from './start/ports.js';
import { runToEnd, startService, stopAll } from './start/processes.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const SERVER = join(ROOT, 'packages/sso-server/bin/sso-server.js');
const EXAMPLES = join(ROOT, 'packages/sso-client/examples');

const OPTIONS = {
  ports: { type: 'string', default: '8080,3001,3002,3003' },
  data: { type: 'string', default: join(ROOT, '.demo') },
  'no-build': { type: 'boolean' },
};

/** @returns {Promise<void>} */
async function build() {
  console.log('Building…');
  const pnpm = process.env.npm_execpath ?? '';
  const [command, ...args] = /pnpm\.[cm]?js$/.test(pnpm) ? [process.execPath, pnpm] : ['pnpm'];
  await runToEnd('The build', command, [...args, 'run', 'build'], { cwd: ROOT });
}

/**
 * @param {string} folder
 * @param {Record<string, string>} env
 * @param {object} document
 * @returns {Promise<void>}
 */
async function applySamples(folder, env, document) {
  const file = join(folder, 'samples.yaml');
  writeFileSync(file, JSON.stringify(document), { mode: 0o600 });
  await runToEnd('Applying the samples', process.execPath, [SERVER, 'apply', file], { cwd: folder, env });
  rmSync(file);
}

/**
 * @param {import('./start/ports.js').Urls} urls
 * @param {Record<string, string>} passwords
 * @returns {void}
 */
function printWelcome({ server, wiki, orders, notes }, passwords) {
  const users = Object.entries(SAMPLE_USERS).map(
    ([name, { roles }]) => `  ${name.padEnd(9)}${passwords[name]}   ${roles.join(', ')}`,
  );
  console.log(`
  Wiki     ${wiki}/
  Orders   ${orders}/
  Notes    ${notes}/
  Server   ${server}/login
  Console  ${server}/admin

  User     Password              Roles
${users.join('\n')}
`);
}

/** @returns {Promise<void>} */
async function main() {
  const { values } = parseArgs({ options: OPTIONS });
  const ports = parsePorts(values.ports);
  const folder = resolve(values.data);
  mkdirSync(folder, { recursive: true, mode: 0o700 });

  const claim = await claimFolder(folder);
  const passwords = samplePasswords(folder, Object.keys(SAMPLE_USERS));
  if (claim.other) {
    printWelcome(claim.other.urls, passwords);
    console.log(`The demo is already running, as process ${claim.other.pid}. Stop it there with Ctrl-C.`);
    return;
  }

  if (!values['no-build']) await build();
  const urls = await chooseUrls(ports);
  const env = {
    SSO_URL: urls.server,
    SSO_LISTEN: `127.0.0.1:${new URL(urls.server).port || 80}`,
    SSO_DATA_DIR: join(folder, 'data'),
  };
  const secret = randomBytes(24).toString('hex');
  const samples = sampleDocument({ wikiUrl: urls.wiki, ordersUrl: urls.orders, passwords });
  samples.services.notes = notesService(urls.notes, secret);
  await applySamples(folder, env, samples);

  const startApp = (name, other, more) =>
    startService(name, [join(EXAMPLES, name, 'app.js')], {
      folder,
      env: { SSO_URL: urls.server, APP_URL: urls[name], OTHER_APP_URL: urls[other], ...more },
      readyUrl: `${urls[name]}/style.css`,
    });
  const services = await Promise.all([
    startService('server', [SERVER, 'serve'], { folder, env, readyUrl: `${urls.server}/readyz` }),
    startApp('wiki', 'orders'),
    startApp('orders', 'wiki'),
  ]);
  // It reads the server's discovery document as it starts.
  services.push(await startApp('notes', 'wiki', { CLIENT_SECRET: secret }));
  claim.announce(urls);
  printWelcome(urls, passwords);
  console.log(`Open the wiki and sign in. Data and logs are in ${folder}. Ctrl-C stops everything.`);
  await Promise.race(services.map((service) => service.failure));
}

let isStopping = false;

/**
 * @param {Error} [error]
 * @returns {Promise<void>}
 */
async function stop(error) {
  if (isStopping) return;
  isStopping = true;
  if (error) console.error(error.message);
  await stopAll();
  if (!error) console.log('\nStopped.');
  process.exit(error ? 1 : 0);
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stop());
main().catch(stop);
