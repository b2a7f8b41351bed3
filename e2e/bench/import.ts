// The import of 100,000 users with strong hashes, beside a server that goes on answering.
import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { scratchFile } from '@hallpass/test-rig';
import { hash } from '@node-rs/argon2';
import { drive, hopper, loginPoster, signInAll } from './driver.js';
import { ALICE, startHallpass } from './hallpass.js';
import { rounded } from './measure.js';

const USERS = 100_000;
/** Makes a command print its peak resident memory, in KB, as its last line. */
const REPORT_MEMORY = `--import=data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))`;

/** Only the last hash is of a known password. The others are random, which an import cannot tell. */
async function usersFile(): Promise<string> {
  const random = (size: number): string => randomBytes(size).toString('base64').replaceAll('=', '');
  const known = await hash(ALICE.password);
  const rows = Array.from({ length: USERS }, (_, index) => {
    const stored = index === USERS - 1 ? known : `$argon2id$v=19$m=19456,t=2,p=1$${random(16)}$${random(32)}`;
    return `user${index},"${stored}",staff;team${index % 50},user${index}@example.test,User Number ${index}\n`;
  });
  return scratchFile('users.csv', `username,passwordHash,roles,mail,displayName\n${rows.join('')}`);
}

export async function benchImport(): Promise<void> {
  const [server, file] = await Promise.all([startHallpass('embedded'), usersFile()]);
  const hop = hopper(server.url, await signInAll(server.url, ALICE));
  const post = await loginPoster(server.url, ALICE.password);

  /** About twenty hops a second, and a login before every twentieth. */
  async function visit(turn: number): Promise<void> {
    if (turn % 20 === 0) await post.mustSucceed(ALICE.username);
    await Promise.all([hop(), sleep(50)]);
  }

  let done = false;
  const start = performance.now();
  const [{ code, stdout, stderr }, visits] = await Promise.all([
    server.cli(['import', 'users', file], { env: { NODE_OPTIONS: REPORT_MEMORY } }).finally((): void => {
      done = true;
    }),
    drive(visit, 300, 1, () => done),
  ]);
  const seconds = (performance.now() - start) / 1000;
  if (code !== 0) throw new Error(`The import failed: ${stderr}`);
  await post.mustSucceed(`user${USERS - 1}`);
  console.table({
    seconds: rounded(seconds, 1),
    'MB at most': rounded(Number(stdout.trim().split('\n').at(-1)) / 1024),
    'visits meanwhile': visits.count,
    'slowest visit, ms': rounded(visits.max),
  });
  await server.stop();
}
