// Readings from /proc, and the statistics that the benchmarks share.
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { waitUntil } from '@hallpass/test-rig';

const ROUNDS = 5;

const MICROSECONDS_PER_TICK = 10_000;

/** CPU time in µs that everything but this process has used: a server with its workers, proxy and stores. */
export function othersCpuTime(): number {
  const ticks = readFileSync('/proc/stat', 'utf8').split(/\s+/, 8).slice(1).map(Number);
  const [user = 0, nice = 0, system = 0, , , irq = 0, softIrq = 0] = ticks;
  const own = process.cpuUsage();
  return (user + nice + system + irq + softIrq) * MICROSECONDS_PER_TICK - own.user - own.system;
}

/** Anything that keeps a core busy, a resting contender included, would spoil every figure. */
function machineIsIdle(): Promise<void> {
  return waitUntil('the machine to be idle', async (): Promise<boolean> => {
    const before = othersCpuTime();
    await sleep(500);
    return othersCpuTime() - before < 75_000;
  });
}

/** In MB. */
export function residentMemory(pid: number): number {
  return Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) / 1024;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

export function rounded(value: number, digits: number = 0): number {
  return Number(value.toFixed(digits));
}

/** Measures each contender once a round, so that a slow spell of the machine falls on all. Gives each field's median. */
export async function inTurns<Name extends string, Field extends string>(
  contenders: Record<Name, () => Promise<Record<Field, number>>>,
): Promise<Record<Name, Record<Field, number>>> {
  const names = Object.keys(contenders) as Name[];
  const samples = new Map(names.map((name): [Name, Record<Field, number>[]] => [name, []]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const name of names) {
      await machineIsIdle();
      samples.get(name)?.push(await contenders[name]());
    }
  }
  const medians = [...samples].map(([name, rows]) => {
    const fields = Object.keys(rows[0] ?? {}) as Field[];
    return [name, Object.fromEntries(fields.map((field) => [field, median(rows.map((row) => row[field]))]))];
  });
  return Object.fromEntries(medians);
}
