// A guarded route against the same route unguarded, in turns, with the memory store. Goal for Koa: 85% or more.
// Usage: node bench/throughput.js [--fastify] [SECONDS_A_ROUND] [ROUNDS]. The package must be built.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { parseArgs } from 'node:util';

const { values, positionals } = parseArgs({
  options: { fastify: { type: 'boolean' } },
  allowPositionals: true,
});
const framework = values.fastify ? 'fastify' : 'koa';
const [seconds = 0.5, rounds = 41] = positionals.map(Number);
const CONNECTIONS = 16;
const WARM_UP_ROUNDS = 5;

/** Accepts any ticket: only the requests after the login are measured. */
async function startCas() {
  const attributes = '<attributes><permissions>doc:read,edit</permissions></attributes>';
  const success = `<authenticationSuccess><user>alice</user>${attributes}</authenticationSuccess>`;
  const server = createServer((_req, res) => res.end(`<serviceResponse>${success}</serviceResponse>`));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

async function startApp(...args) {
  const child = fork(new URL(`${framework}-app.js`, import.meta.url), args);
  const [url] = await once(child, 'message');
  async function cpuMicroseconds() {
    child.send('usage');
    const [{ user, system }] = await once(child, 'message');
    return user + system;
  }
  return { url, cpuMicroseconds };
}

/** The cookies that a browser holds after signing in. */
async function signIn(appUrl) {
  const firstCookie = (response) => response.headers.getSetCookie()[0].split(';')[0];
  const start = await fetch(`${appUrl}/docs/0`, { redirect: 'manual' });
  const service = new URL(start.headers.get('location')).searchParams.get('service');
  const back = await fetch(`${service}&ticket=ST-1`, {
    redirect: 'manual',
    headers: { cookie: firstCookie(start) },
  });
  return `${firstCookie(start)}; ${firstCookie(back)}`;
}

/** One request at a time on a bare socket, to keep the driver cheap. Resolves with the count. */
function drive(url, cookie, until) {
  const { host, hostname, port } = new URL(url);
  const request = (id) => `GET /docs/${id} HTTP/1.1\r\nHost: ${host}\r\nCookie: ${cookie}\r\n\r\n`;
  return new Promise((resolve, reject) => {
    let count = 0;
    const socket = connect(port, hostname, () => socket.write(request(count))).on('error', reject);
    socket.setEncoding('latin1').on('data', (reply) => {
      if (!reply.startsWith('HTTP/1.1 200') || !reply.endsWith('}'))
        reject(new Error(`Unexpected reply:\n${reply}`));
      count++;
      if (performance.now() < until) socket.write(request(count));
      else socket.end(() => resolve(count));
    });
  });
}

async function measure(app, cookie) {
  const cpuBefore = await app.cpuMicroseconds();
  const until = performance.now() + seconds * 1000;
  const counts = await Promise.all(Array.from({ length: CONNECTIONS }, () => drive(app.url, cookie, until)));
  const total = counts.reduce((sum, count) => sum + count);
  return { rate: total / seconds, cpu: ((await app.cpuMicroseconds()) - cpuBefore) / total };
}

const apps = { unguarded: await startApp(), guarded: await startApp(await startCas()) };
const cookie = await signIn(apps.guarded.url);
const results = [];
for (let round = 0; round < WARM_UP_ROUNDS + rounds; round++) {
  const result = {
    unguarded: await measure(apps.unguarded, cookie),
    guarded: await measure(apps.guarded, cookie),
  };
  if (round >= WARM_UP_ROUNDS) results.push(result);
}

const median = (pick) => results.map(pick).sort((a, b) => a - b)[results.length >> 1];
for (const name of Object.keys(apps)) {
  const [rate, cpu] = ['rate', 'cpu'].map((figure) => median((result) => result[name][figure]));
  console.log(`${name.padEnd(10)} ${rate.toFixed(0)} requests/s, ${cpu.toFixed(1)} µs of CPU each`);
}
const share = (ratio) => `${(median(ratio) * 100).toFixed(1)}%`;
console.log(
  `guarded is ${share(({ guarded, unguarded }) => guarded.rate / unguarded.rate)} of unguarded, ` +
    `or ${share(({ guarded, unguarded }) => unguarded.cpu / guarded.cpu)} by CPU time (medians of ${rounds} rounds)`,
);
process.exit();
