// Which names a stranger may take, by registering or by signing in at another provider.
import type { Client, Database } from '../../stores/database/database.js';
import { type Accounts, isPossibleName, userKey } from '../accounts/account.js';

/**
 * Whether someone may have this name without an administrator giving it to them. Apps keep their accounts by name, so
 * a deleted user's name would open that person's data. It may ask outside realms: inside the transaction that creates
 * the user, check again with `wasNeverUsed`.
 */
export async function mayStrangerTake(
  { accounts, database }: { accounts: Accounts; database: Database },
  username: string,
): Promise<boolean> {
  if (!isPossibleName(username) || (await accounts.isTaken(username))) return false;
  return database.query((client) => wasNeverUsed(client, username));
}

export async function wasNeverUsed(client: Client, username: string): Promise<boolean> {
  const where = { key: userKey(username) };
  return (await client.user.count({ where })) + (await client.deletedName.count({ where })) === 0;
}
