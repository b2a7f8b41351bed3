// What the database holds that only the secret key opens.
import type { Database } from '../database/database.js';

export function hasSealedSecrets(database: Pick<Database, 'query'>): Promise<boolean> {
  return database.query(async (client) => {
    const found =
      (await client.key.findFirst({ where: { retiredAt: null, material: { contains: '"sealed":true' } } })) ??
      (await client.user.findFirst({ where: { totpSecret: { not: null } }, select: { key: true } }));
    return found !== null;
  });
}
