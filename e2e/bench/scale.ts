// Hops as users, sessions and services grow. Each hop uses the next session, so the large cases never stay in a cache.
import { drive, hopper } from './driver.js';
import type { BackEnd } from './hallpass.js';
import { inTurns, residentMemory, rounded } from './measure.js';
import { type Population, populate } from './population.js';

const ORIGIN = 'http://127.0.0.1:18999';
const SIZES = [
  [100, 5],
  [10_000, 500],
  [100_000, 5000],
] as const;

export async function benchScale(backEnd: BackEnd): Promise<void> {
  const cases: {
    name: string;
    population: Population;
    hop(): Promise<void>;
    cold: number;
    atRest: number;
  }[] = [];
  for (const [users, services] of SIZES) {
    const population = await populate(backEnd, users, services, ORIGIN);
    const { server, visitors } = population;
    const atRest = residentMemory(server.pid());
    const hop = hopper(server.url, visitors);
    // The first pass finds no account in memory, as after a restart.
    let left = Math.max(users, 10_000);
    const cold = await drive(hop, 120, undefined, () => left-- <= 0);
    cases.push({
      name: `${users} users and sessions, ${services} services`,
      population,
      hop,
      cold: cold.perSecond,
      atRest,
    });
  }

  const results = await inTurns(
    Object.fromEntries(cases.map(({ name, hop }) => [name, () => drive(hop, 5)])),
  );
  const small = Object.values(results)[0]?.perSecond ?? Number.NaN;
  const rows = cases.map(({ name, population, cold, atRest }) => {
    const { perSecond = Number.NaN, p99 = Number.NaN } = results[name] ?? {};
    const row = {
      'hops/s': rounded(perSecond),
      '% of small': rounded((100 * perSecond) / small),
      'p99 ms': rounded(p99, 1),
      'first pass hops/s': rounded(cold),
      'MB at rest': rounded(atRest),
      'MB under load': rounded(residentMemory(population.server.pid())),
    };
    return [name, row];
  });
  console.table(Object.fromEntries(rows));
  for (const { population } of cases) await population.stop();
}
