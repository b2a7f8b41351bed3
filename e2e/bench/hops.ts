// Hops a second: Hallpass, its peers and bare Koa, in turns.
import { mkdtempSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { freePort, isListening, startDaemon } from '@hallpass/test-rig';
import { startDjangoCas } from '../peers/django-cas.js';
import { startLemonLdap } from '../peers/lemonldap.js';
import { drive, hopper, type Person, SERVICE, signInAll, type Visitor } from './driver.js';
import { ALICE, startHallpass } from './hallpass.js';
import { inTurns, othersCpuTime, rounded } from './measure.js';

const WARM_UP = 2;
const SECONDS = 5;

type Reading = Record<'perSecond' | 'p99' | 'cpu', number>;

async function measureHops(url: string, visitors: Visitor[]): Promise<Reading> {
  const hop = hopper(url, visitors);
  await drive(hop, WARM_UP);
  const before = othersCpuTime();
  const { count, perSecond, p99 } = await drive(hop, SECONDS);
  return { perSecond, p99, cpu: (othersCpuTime() - before) / count };
}

/** Every turn starts with new sessions, since some servers slow down as a session's visits pile up. */
export function contender(server: { url: string } & Person): () => Promise<Reading> {
  return async (): Promise<Reading> => measureHops(server.url, await signInAll(server.url, server));
}

export async function benchHops(): Promise<void> {
  const sessionDir = mkdtempSync('/dev/shm/hallpass-bench-');
  process.once('exit', () => rmSync(sessionDir, { recursive: true, force: true }));
  const port = await freePort();
  const script = fileURLToPath(new URL('bare-koa.js', import.meta.url));
  const servers = await Promise.all([
    startHallpass('embedded'),
    startHallpass('Redis'),
    startHallpass('Redis, everysec'),
    startLemonLdap({ service: SERVICE, sessions: 'file', sessionDir }),
    startLemonLdap({ service: SERVICE, sessions: 'redis' }),
    startDjangoCas(),
    startDaemon(process.execPath, [script, `${port}`], { ready: () => isListening(port) }),
  ]);
  const [embedded, onRedis, onLaxRedis, lemonFiles, lemonRedis, django] = servers;

  const results = await inTurns({
    'Hallpass, embedded': contender({ ...embedded, ...ALICE }),
    'LemonLDAP::NG, files on tmpfs': contender(lemonFiles),
    'Hallpass, Redis (appendfsync always)': contender({ ...onRedis, ...ALICE }),
    'Hallpass, Redis (appendfsync everysec)': contender({ ...onLaxRedis, ...ALICE }),
    'LemonLDAP::NG, Redis': contender(lemonRedis),
    'django-cas-server': contender(django),
    'bare Koa': () =>
      measureHops(`http://127.0.0.1:${port}`, [
        { username: 'alice', cookie: 'user=alice', service: SERVICE },
      ]),
  });
  await Promise.all(servers.map((server) => server.stop()));

  const rate = (name: keyof typeof results): number => results[name].perSecond;
  const rows = Object.entries(results).map(([name, { perSecond, p99, cpu }]) => [
    name,
    {
      'hops/s': rounded(perSecond),
      'p99 ms': rounded(p99, 1),
      'CPU µs/hop': rounded(cpu),
      '× LemonLDAP::NG': rounded(
        perSecond / rate(name.includes('Redis') ? 'LemonLDAP::NG, Redis' : 'LemonLDAP::NG, files on tmpfs'),
        2,
      ),
      '% of bare Koa': rounded((100 * perSecond) / rate('bare Koa')),
    },
  ]);
  console.table(Object.fromEntries(rows));
}
