// Finds the imported roles that give rights in Hallpass itself. In the old system they only reached one app.
import type { Client } from '../database/database.js';
import { RIGHTS, rightsOf } from '../directory/rights.js';
import type { ImportBatch } from './batch.js';

/** Call it once the roles are written, so that it sees both the file's permissions and those stored before. */
export async function roleWarnings(client: Client, batch: ImportBatch): Promise<string[]> {
  const roles = await client.role.findMany({ orderBy: { name: 'asc' }, include: { permissions: true } });
  return roles.flatMap(({ name, permissions }) => {
    const giving = permissions
      .map((grant) => grant.permissionValue)
      .filter((permission) => rightsOf([permission]).length > 0);
    if (giving.length === 0) return [];
    const holders = batch.users.filter((user) => user.roles?.includes(name)).length;
    if (holders === 0 && !batch.roles.has(name)) return [];

    const rights = rightsOf(giving);
    const fix = batch.roles.has(name)
      ? "give the role your apps' own permissions in the file, such as wiki:*"
      : 'give the role another name in the file';
    return (
      `the role "${name}" (${giving.join(' ')}) gives ${rights.length === RIGHTS.length ? 'every right' : rights.join(', ')} ` +
      `in Hallpass itself, and ${holders === 1 ? '1 user in the file holds' : `${holders} users in the file hold`} it. ` +
      `If they are not to administer Hallpass, ${fix}, and import it again.`
    );
  });
}
