// Hops, start-up and memory beside another build of Hallpass, such as the last release, in turns.
import { join } from 'node:path';
import type { SsoServer } from '@hallpass/test-rig';
import { startTime } from './footprint.js';
import { ALICE, startHallpass } from './hallpass.js';
import { contender } from './hops.js';
import { inTurns, residentMemory, rounded } from './measure.js';

async function measure(
  server: SsoServer,
): Promise<Record<'hops/s' | 'CPU µs/hop' | 'ready, ms' | 'MB when ready', number>> {
  const ready = await startTime(server);
  const memory = residentMemory(server.pid());
  const { perSecond, cpu } = await contender({ ...server, ...ALICE })();
  return { 'hops/s': perSecond, 'CPU µs/hop': cpu, 'ready, ms': ready, 'MB when ready': memory };
}

export async function benchBaseline(): Promise<void> {
  const checkout = process.env.HALLPASS_BASELINE;
  if (!checkout) throw new Error('Set HALLPASS_BASELINE to a built checkout of the commit to compare with.');
  // Where this variable is set, Node.js reads that whole file before it runs any code.
  const env = { NODE_EXTRA_CA_CERTS: undefined };
  const ours = await startHallpass('embedded', env);
  const theirs = await startHallpass(
    'embedded',
    env,
    undefined,
    join(checkout, 'packages/sso-server/bin/sso-server.js'),
  );
  const { now, baseline } = await inTurns({ now: () => measure(ours), baseline: () => measure(theirs) });
  await Promise.all([ours.stop(), theirs.stop()]);

  const rows = Object.entries(now).map(([figure, value]) => {
    const before = baseline[figure as keyof typeof now];
    return [
      figure,
      { now: rounded(value), baseline: rounded(before), '% of baseline': rounded((100 * value) / before) },
    ];
  });
  console.table(Object.fromEntries(rows));
}
