// What the database holds that only the secret key opens.
import type { Database } from '../database/database.js';

/** After a lost key, some second factors stay sealed with it until they are reset. So one is not enough to judge a key by. */
const MOST_SAMPLED = 20;

/** The keys in use, and some users' second factors. */
export function sampleSealedSecrets(database: Pick<Database, 'query'>): Promise<string[]> {
  return database.query(async (client) => {
    const keys = await client.key.findMany({
      where: { retiredAt: null, material: { contains: '"sealed":true' } },
    });
    const users = await client.user.findMany({
      where: { totpSecret: { not: null } },
      select: { totpSecret: true },
      take: MOST_SAMPLED,
    });
    return [
      ...keys.flatMap(({ material }): string | string[] => JSON.parse(material).privateKey ?? []),
      ...users.flatMap(({ totpSecret }) => totpSecret ?? []),
    ];
  });
}

export async function hasSealedSecrets(database: Pick<Database, 'query'>): Promise<boolean> {
  return (await sampleSealedSecrets(database)).length > 0;
}
