// Finds the imported roles that give rights in Hallpass itself. In the old system they only reached one app.
import { RIGHTS, rightsOf } from '../../directory/records/rights.js';
import type { Client } from '../../stores/database/database.js';
import type { ImportBatch } from './batch.js';
import { someOf } from './refuse-import.js';

/** Call it once the roles are written, so that it sees both the file's permissions and those stored before. */
export async function roleWarnings(client: Client, batch: ImportBatch): Promise<string[]> {
  const roles = await client.role.findMany({ orderBy: { name: 'asc' }, include: { permissions: true } });
  return roles.flatMap(({ name, permissions }) => {
    const giving = permissions
      .map((grant) => grant.permissionValue)
      .filter((permission) => rightsOf([permission]).length > 0);
    if (giving.length === 0) return [];
    const holders = batch.users.filter((user) => user.roles?.includes(name)).map((user) => user.username);
    if (holders.length === 0 && !batch.roles.has(name)) return [];

    const rights = rightsOf(giving);
    const what = rights.length === RIGHTS.length ? 'every right' : rights.join(', ');
    const fix = batch.roles.has(name)
      ? "list your apps' own permissions for it in the file, such as wiki:*"
      : 'give it another name in the file';
    return (
      `the role "${name}" (${giving.join(' ')}) gives ${what} in Hallpass itself to ${someOf(holders) || 'whoever holds it'}. ` +
      `If that is not meant, ${fix}, and import again. ` +
      "Hallpass's administrators can have a role of their own: sso-server admin NAME --role sso-admin."
    );
  });
}
