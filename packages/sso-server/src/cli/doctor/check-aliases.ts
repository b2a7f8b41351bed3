// Names the users whom a service refuses because they have one value of its `usernameAttribute`.

import type { Finding } from '../../admin/health/finding.js';
import type { Hallpass } from '../../hallpass.js';
import type { Client } from '../../stores/database/database.js';

const MOST_VALUES = 100;
const MOST_NAMES = 20;

interface SharedAlias {
  attribute: string;
  users: string[];
  count: number;
}

async function readSharedAliases(client: Client): Promise<SharedAlias[]> {
  const groups = await client.alias.groupBy({
    by: ['digest', 'attribute'],
    having: { userKey: { _count: { gt: 1 } } },
    _count: { userKey: true },
    orderBy: { digest: 'asc' },
    take: MOST_VALUES + 1,
  });
  const shared: SharedAlias[] = [];
  for (const { digest, attribute, _count } of groups) {
    const rows = await client.alias.findMany({
      where: { digest },
      orderBy: { userKey: 'asc' },
      take: MOST_NAMES,
    });
    shared.push({ attribute, users: rows.map(({ userKey }) => userKey), count: _count.userKey });
  }
  return shared;
}

export async function checkAliases({
  database,
  registry,
}: Pick<Hallpass, 'database' | 'registry'>): Promise<Finding[]> {
  const shared = await database.query(readSharedAliases);
  const messages = shared.slice(0, MOST_VALUES).map(({ attribute, users, count }) => {
    const services = registry.all().filter(({ usernameAttribute }) => usernameAttribute === attribute);
    const others = count > users.length ? ` and ${count - users.length} more` : '';
    return (
      `${users.join(', ')}${others} have the same "${attribute}", so they are refused by the services that take it as ` +
      `the user name: ${services.map(({ name }) => name).join(', ')}. Give each their own, or delete the unused ones.`
    );
  });
  if (shared.length > MOST_VALUES)
    messages.push('More values are shared. Correct these, then run doctor again.');
  return messages.map((message) => ({ topic: 'users', level: 'problem', message }));
}
