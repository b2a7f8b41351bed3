// The key that signs forms. The first node to start makes it, and all nodes share it through the database.
import type { Clock } from '../../system/clock.js';
import { randomText } from '../../system/identifiers.js';
import type { Database } from '../database/database.js';

const ID = 'forms';

export async function loadFormKey(database: Database, clock: Clock): Promise<string> {
  const where = { id: ID };
  const create = { id: ID, purpose: ID, material: randomText(48), createdAt: new Date(clock.now()) };
  const key =
    (await database.query((client) => client.key.findUnique({ where }))) ??
    (await database.transaction((client) => client.key.upsert({ where, create, update: {} })));
  return key.material;
}
