// Searches among 100,000 users through the API, and the first one after an upgrade, when no row is searchable yet.
import { createHash } from 'node:crypto';
import { startPostgres, startServer } from '@hallpass/test-rig';
import { openHallpass } from '../../packages/sso-server/src/hallpass.js';
import { loadSettings } from '../../packages/sso-server/src/system/settings/load.js';
import { median, rounded } from './measure.js';

const USERS = 100_000;
const TIMES = 15;
const GIVEN = ['José', 'Zoë', 'Пётр', '伟', 'Amara', 'Søren', 'Οδυσσέας'];
const FAMILY = ['Núñez', 'Müller', 'Чайковский', '张', 'Okafor', 'Nguyễn', '山田', 'O’Brien', 'Groß'];
const HASH = `$argon2id$v=19$m=19456,t=2,p=1$${'A'.repeat(22)}$${'A'.repeat(43)}`;

const QUERIES = {
  'no search': {},
  'a common name': { search: 'MULLER' },
  'two words, Cyrillic': { search: 'петр чайков' },
  Chinese: { search: '张伟' },
  'one person': { search: 'person77777@' },
  nobody: { search: 'Ångström' },
  'never signed in': { state: 'never-signed-in' },
};

/** The order of the names has nothing to do with the order of storage. */
function directory(): object {
  const users = Array.from({ length: USERS }, (_, index) => {
    const [givenName, sn] = [GIVEN[index % GIVEN.length], FAMILY[index % FAMILY.length]];
    const attributes = { givenName, sn, cn: `${givenName} ${sn}`, mail: `person${index}@example.test` };
    return [
      createHash('sha256').update(String(index)).digest('hex').slice(0, 12),
      { passwordHash: HASH, attributes },
    ];
  });
  return { users: Object.fromEntries(users) };
}

export async function benchSearch(): Promise<void> {
  await timeSearches('SQLite', {});
  const postgres = await startPostgres();
  await timeSearches('PostgreSQL', { SSO_DATABASE_URL: postgres.url });
  await postgres.stop();
}

async function timeSearches(store: string, env: Record<string, string>): Promise<void> {
  const server = await startServer({ env, apply: directory() });
  const token = (await server.cli(['token', 'create', 'bench', '--scope', 'sso:users:view'])).stdout.trim();

  async function time(query: Record<string, string>, times: number): Promise<object> {
    const took: number[] = [];
    let found = 0;
    while (took.length < times) {
      const start = performance.now();
      const reply = await fetch(`${server.url}/api/v1/users?${new URLSearchParams(query)}`, {
        headers: { authorization: `Bearer ${token}` },
      });
      if (!reply.ok) throw new Error(`The search failed: ${await reply.text()}`);
      found = ((await reply.json()) as { items: unknown[] }).items.length;
      took.push(performance.now() - start);
    }
    return { found, 'median ms': rounded(median(took)), 'slowest ms': rounded(Math.max(...took)) };
  }

  // The first request loads the API's code.
  await time({}, 1);
  const results: Record<string, object> = {};
  for (const [name, query] of Object.entries(QUERIES))
    results[`${store}: ${name}`] = await time(query, TIMES);

  const hallpass = await openHallpass(await loadSettings(server.env));
  // In parts, since one statement for all would outlast the server's patience with PostgreSQL.
  for (const startsWith of '0123456789abcdef') {
    const part = { where: { key: { startsWith } }, data: { searchText: '', searchVersion: 0 } };
    await hallpass.database.query((client) => client.user.updateMany(part));
  }
  await hallpass.close();
  results[`${store}: first after an upgrade`] = await time(QUERIES['one person'], 1);
  await server.stop();
  console.table(results);
}
