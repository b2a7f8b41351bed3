// The attribute names that the registered services use. Names are matched exactly, so an import must spell them alike.
import type { Database } from '../database/database.js';
import type { ServiceDefinition } from '../services/definition.js';

/** Released names come first, and so win where two services spell one attribute differently. */
export async function wantedAttributes(database: Database): Promise<string[]> {
  const rows = await database.query((client) => client.service.findMany({ orderBy: { name: 'asc' } }));
  const services = rows.map((row): ServiceDefinition => JSON.parse(row.definition));
  return [
    ...services.flatMap(({ release = [] }) => release),
    ...services.flatMap(({ access }) =>
      Object.keys({ ...access?.reject?.attributes, ...access?.require?.attributes }),
    ),
    ...services.flatMap(({ rename = {} }) => Object.keys(rename)),
    ...services.flatMap(({ usernameAttribute }) => usernameAttribute ?? []),
  ];
}
