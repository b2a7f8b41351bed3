// Password logins against the argon2 library alone, and hops during a flood of logins.
import { availableParallelism } from 'node:os';
import { hash, verify } from '@node-rs/argon2';
import { drive, hopper, loginPoster, signInAll } from './driver.js';
import { ALICE, startHallpass } from './hallpass.js';
import { inTurns, rounded } from './measure.js';

/** Logins are so few a second that the compiler needs this long to settle. */
const WARM_UP = 40;
const SECONDS = 5;
const FLOOD_SECONDS = 15;
const FLOOD_CONNECTIONS = 500;

export async function benchLogins(): Promise<void> {
  const stored = await hash(ALICE.password, { memoryCost: 19_456, timeCost: 2, parallelism: 1 });
  const names = Array.from({ length: FLOOD_CONNECTIONS }, (_, index) => `user${index}`);
  const server = await startHallpass('embedded');
  await server.apply({ users: Object.fromEntries(names.map((name) => [name, { passwordHash: stored }])) });
  const post = await loginPoster(server.url, ALICE.password);
  const nameFor = (turn: number): string => `user${turn % names.length}`;
  const mustSucceed = (turn: number): Promise<void> => post.mustSucceed(nameFor(turn));

  await drive(mustSucceed, WARM_UP);
  const { library, hallpass } = await inTurns({
    library: () => drive(() => verify(stored, ALICE.password), SECONDS, availableParallelism()),
    hallpass: () => drive(mustSucceed, SECONDS),
  });
  console.table({
    'argon2 alone /s': rounded(library.perSecond, 1),
    'logins /s': rounded(hallpass.perSecond, 1),
    '% of argon2': rounded((100 * hallpass.perSecond) / library.perSecond),
  });

  const hop = hopper(server.url, await signInAll(server.url, ALICE));
  await drive(hop, 2);
  const statuses: Record<string, number> = {};
  async function flood(turn: number): Promise<void> {
    const key = `logins answered ${await post.attempt(nameFor(turn))}`;
    statuses[key] = (statuses[key] ?? 0) + 1;
  }
  const [hops] = await Promise.all([
    drive(hop, FLOOD_SECONDS),
    drive(flood, FLOOD_SECONDS, FLOOD_CONNECTIONS),
  ]);
  console.table({
    ...statuses,
    'hops/s meanwhile': rounded(hops.perSecond),
    'hop p99 ms': rounded(hops.p99, 1),
  });
  await server.stop();
}
