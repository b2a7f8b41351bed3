// Hops as users, sessions and services grow: from 100 busy sessions among the rest, and from every session in turn.
import { drive, hopper, type Load } from './driver.js';
import type { BackEnd } from './hallpass.js';
import { inTurns, residentMemory, rounded } from './measure.js';
import { type Population, populate } from './population.js';

const ORIGIN = 'http://127.0.0.1:18999';
const BUSY = 100;
const SECONDS = 3;
/** Users, each with a live session, and services. */
const SIZES = [
  [100, 5],
  [10_000, 500],
  [100_000, 5000],
] as const;

export async function benchScale(backEnd: BackEnd): Promise<void> {
  const populations: Population[] = [];
  const notes: Record<string, object> = {};
  const loads: Record<string, () => Promise<Load>> = {};
  for (const [users, services] of SIZES) {
    const population = await populate(backEnd, users, services, ORIGIN);
    const { server, visitors } = population;
    const atRest = residentMemory(server.pid());
    const [busy, all] = [hopper(server.url, visitors.slice(0, BUSY)), hopper(server.url, visitors)];
    // The first pass finds nothing in memory, as after a restart.
    let left = Math.max(users, 10_000);
    const cold = await drive(all, 200, undefined, () => left-- <= 0);
    notes[`${users} users`] = {
      'MB at rest': rounded(atRest),
      'first pass, hops/s': rounded(cold.perSecond),
      'MB after it': rounded(residentMemory(server.pid())),
    };
    loads[`${users} users, ${BUSY} busy`] = (): Promise<Load> => drive(busy, SECONDS);
    if (users > BUSY) loads[`${users} users, all in turn`] = (): Promise<Load> => drive(all, SECONDS);
    populations.push(population);
  }

  const results = Object.entries(await inTurns(loads));
  const small = results[0]?.[1].perSecond ?? Number.NaN;
  const rows = results.map(([name, { perSecond, p99 }]) => [
    name,
    {
      'hops/s': rounded(perSecond),
      '% of small': rounded((100 * perSecond) / small),
      'p99 ms': rounded(p99, 1),
    },
  ]);
  console.table(Object.fromEntries(rows));
  console.table(notes);
  for (const population of populations) await population.stop();
}
