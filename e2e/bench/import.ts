// The import of 100,000 users with strong hashes in each format, beside a server that goes on answering.
import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { scratchFile } from '@hallpass/test-rig';
import { hash } from '@node-rs/argon2';
import { type Person, USER_FILES } from '../../packages/sso-server/test/admin/imports/user-files.js';
import { drive, hopper, loginPoster, signInAll } from './driver.js';
import { ALICE, startHallpass } from './hallpass.js';
import { rounded } from './measure.js';

const USERS = 100_000;
/** Makes a command print its peak resident memory, in KB, as its last line. */
const REPORT_MEMORY = `--import=data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))`;

/** Only the last hash is of a known password. The others are random, which an import cannot tell. */
async function population(): Promise<Person[]> {
  const random = (size: number): string => randomBytes(size).toString('base64').replaceAll('=', '');
  const known = await hash(ALICE.password);
  return Array.from({ length: USERS }, (_, index) => ({
    username: `user${index}`,
    hash: index === USERS - 1 ? known : `$argon2id$v=19$m=19456,t=2,p=1$${random(16)}$${random(32)}`,
    mail: `user${index}@example.test`,
    givenName: `Zoë Number ${index}`,
    roles: ['staff', `team${index % 50}`],
    disabled: false,
  }));
}

/** `IMPORT_FORMATS=ldif,xlsx` picks some. */
export async function benchImport(): Promise<void> {
  const people = await population();
  const wanted = process.env.IMPORT_FORMATS?.split(',');
  const results: Record<string, object> = {};
  for (const [format, write] of Object.entries(USER_FILES)) {
    if (!wanted || wanted.includes(format))
      results[format] = await timeImport(scratchFile('users', write(people)));
  }
  console.table(results);
}

async function timeImport(file: string): Promise<object> {
  const server = await startHallpass('embedded');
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
  await server.stop();
  return {
    seconds: rounded(seconds, 1),
    'MB at most': rounded(Number(stdout.trim().split('\n').at(-1)) / 1024),
    'visits meanwhile': visits.count,
    'slowest visit, ms': rounded(visits.max),
  };
}
