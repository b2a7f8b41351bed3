// Imports users with strong hashes while a server on the same data answers hops. The packages must be built.
// Usage: node e2e/bench/import.js [USERS]
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { createPasswords } from '../../packages/sso-server/dist/accounts/passwords/passwords.js';

const COMMAND = fileURLToPath(new URL('../../packages/sso-server/bin/sso-server.js', import.meta.url));
const SERVICE = 'http://127.0.0.1:9/app';
const PASSWORD = 'a long benchmark password';
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';

const count = Number(process.argv[2] ?? 100_000);
if (!Number.isInteger(count) || count < 1) throw new Error('Give the number of users, such as 100000.');
const dir = mkdtempSync(join(tmpdir(), 'hallpass-bench-'));
const listen = `127.0.0.1:${await freePort()}`;
const url = `http://${listen}`;
const env = { PATH: process.env.PATH, SSO_URL: url, SSO_LISTEN: listen, SSO_DATA_DIR: join(dir, 'data') };

/** @returns {Promise<number>} */
async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

/**
 * @param {string[]} args
 * @returns {Promise<number>} The command's peak resident memory in MB.
 */
async function command(args) {
  const stdio = ['ignore', 'pipe', 'inherit'];
  const child = spawn(process.execPath, ['--import', REPORT_MEMORY, COMMAND, ...args], { env, stdio });
  const [output, [code]] = await Promise.all([text(child.stdout), once(child, 'close')]);
  if (code !== 0) throw new Error(`sso-server ${args.join(' ')} failed:\n${output}`);
  return (Number(output.trim().split('\n').at(-1)) * 1024) / 1e6;
}

/**
 * Only the last hash is of a known password. The others are random, which an import cannot tell.
 * @returns {Promise<string>}
 */
async function usersFile() {
  const random = (size) => randomBytes(size).toString('base64').replaceAll('=', '');
  const known = await createPasswords().hash(PASSWORD);
  const rows = Array.from({ length: count }, (_row, index) => {
    const hash = index === count - 1 ? known : `$argon2id$v=19$m=19456,t=2,p=1$${random(16)}$${random(32)}`;
    return `user${index},"${hash}",staff;team${index % 50},user${index}@example.test,User Number ${index}\n`;
  });
  writeFileSync(join(dir, 'users.csv'), `username,passwordHash,roles,mail,displayName\n${rows.join('')}`);
  return join(dir, 'users.csv');
}

/**
 * @param {string} username
 * @returns {Promise<string>} The session's cookies.
 */
async function signIn(username) {
  const cookiesOf = (reply) =>
    reply.headers
      .getSetCookie()
      .map((line) => line.split(';')[0])
      .join('; ');
  const form = await fetch(`${url}/login`);
  const hidden = [...(await form.text()).matchAll(/type="hidden" name="([^"]+)" value="([^"]*)"/g)];
  const fields = {
    ...Object.fromEntries(hidden.map((match) => match.slice(1))),
    username,
    password: PASSWORD,
  };
  const request = { method: 'POST', redirect: 'manual', headers: { cookie: cookiesOf(form) } };
  return cookiesOf(await fetch(`${url}/login`, { ...request, body: new URLSearchParams(fields) }));
}

/**
 * @param {string} cookie
 * @returns {Promise<boolean>}
 */
async function hop(cookie) {
  const login = await fetch(`${url}/login?service=${SERVICE}`, { redirect: 'manual', headers: { cookie } });
  await login.arrayBuffer();
  const ticket = new URL(login.headers.get('location') ?? SERVICE, url).searchParams.get('ticket');
  const answer = await fetch(`${url}/serviceValidate?service=${SERVICE}&ticket=${ticket}`);
  return (await answer.text()).includes('authenticationSuccess');
}

/** @returns {Promise<void>} */
async function untilReady() {
  for (let tries = 0; tries < 300; tries++) {
    if ((await fetch(`${url}/readyz`).catch(() => undefined))?.ok) return;
    await sleep(100);
  }
  throw new Error('The server did not start.');
}

/**
 * Hops about twenty times a second, and signs in afresh before every twentieth.
 * @param {AbortSignal} signal
 * @returns {Promise<{ times: number[], failures: number }>}
 */
async function keepVisiting(signal) {
  const seen = { times: [], failures: 0 };
  let cookie = '';
  while (!signal.aborted) {
    const began = performance.now();
    if (seen.times.length % 20 === 0) cookie = await signIn('alice');
    if (!(await hop(cookie))) seen.failures++;
    seen.times.push(performance.now() - began);
    await sleep(50);
  }
  return seen;
}

let server;
try {
  const sample = { users: { alice: { password: PASSWORD } }, services: { app: { url: SERVICE } } };
  writeFileSync(join(dir, 'apply.json'), JSON.stringify(sample));
  await command(['apply', join(dir, 'apply.json')]);
  const file = await usersFile();
  server = spawn(process.execPath, [COMMAND, 'serve'], { env, stdio: ['ignore', 'ignore', 'inherit'] });
  await untilReady();

  const finished = new AbortController();
  const began = performance.now();
  const importing = command(['import', 'users', file]).finally(() => finished.abort());
  const [megabytes, { times, failures }] = await Promise.all([importing, keepVisiting(finished.signal)]);
  const seconds = (performance.now() - began) / 1000;
  const lastWorks = await hop(await signIn(`user${count - 1}`));

  times.sort((one, other) => one - other);
  const [median, slowest] = [times[times.length >> 1], times.at(-1)].map(Math.round);
  console.log(
    `Imported ${count} users in ${seconds.toFixed(1)} s, with ${Math.round(megabytes)} MB at most.`,
  );
  console.log(
    `Meanwhile: ${times.length} visits, ${failures} failed; median ${median} ms, slowest ${slowest} ms.`,
  );
  console.log(`The last imported user ${lastWorks ? 'signs in' : 'CANNOT sign in'}.`);
  if (failures > 0 || !lastWorks) process.exitCode = 1;
} finally {
  if (server?.kill()) await once(server, 'close');
  rmSync(dir, { recursive: true });
}
