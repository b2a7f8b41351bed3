// Start-up time and memory at rest; and memory and disk over ten minutes of logins, hops, expiry and logout messages.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { SsoServer } from '@hallpass/test-rig';
import { drive, hopper, signInAll } from './driver.js';
import { ALICE, startHallpass } from './hallpass.js';
import { median, residentMemory, rounded } from './measure.js';
import { startSink } from './sink.js';

const STARTS = 7;
const SETTLE = 10_000;

/** In ms, as a median. */
export async function startTime(server: SsoServer): Promise<number> {
  const times: number[] = [];
  while (times.length < STARTS) {
    await server.kill();
    const start = performance.now();
    await server.start();
    times.push(performance.now() - start);
  }
  return median(times);
}

export async function benchStart(): Promise<void> {
  const rows: Record<string, object> = {};
  for (const backEnd of ['embedded', 'Redis'] as const) {
    // Where this variable is set, Node.js reads that whole file before it runs any code.
    const server = await startHallpass(backEnd, { NODE_EXTRA_CA_CERTS: undefined });
    const ready = await startTime(server);
    await signInAll(server.url, ALICE);
    await sleep(SETTLE);
    rows[backEnd] = {
      'ready, ms': rounded(ready),
      'MB at rest': rounded(residentMemory(server.pid())),
    };
    await server.stop();
  }
  console.table(rows);
}

function folderSize(folder: string): number {
  return readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0) / 2 ** 20;
}

/** Sessions last 30 s and audit rows a minute, so that expiry catches up within the run. Every hop ends in a message. */
export async function benchSoak(): Promise<void> {
  const sink = await startSink();
  const env = { SSO_SESSIONS_ABSOLUTE_TIMEOUT: '30s', SSO_AUDIT_RETENTION: '1m' };
  const server = await startHallpass('embedded', env, sink.origin);
  const rows: Record<string, object> = {};
  let hops = 0;
  for (let minute = 1; minute <= 10; minute++) {
    for (let part = 0; part < 6; part++) {
      const hop = hopper(server.url, await signInAll(server.url, ALICE, sink.origin));
      // Paced, because one app takes messages more slowly than the server can hop, and expiry would never catch up.
      hops += (await drive(() => Promise.all([hop(), sleep(20)]), 10)).count;
    }
    rows[`minute ${minute}`] = {
      hops,
      'logout messages': sink.received(),
      'MB resident': rounded(residentMemory(server.pid())),
      'MB on disk': rounded(folderSize(server.dataDir)),
    };
  }
  console.table(rows);
  await server.stop();
  sink.stop();
}
