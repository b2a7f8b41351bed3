// Stores someone whom only an outside realm knows, as their first sign-in would, so that they can be shut out before it.
import { done, type Outcome } from '../../directory/changes/outcome.js';
import type { AdminContext, Administrator } from '../administrator.js';
import { notFound } from '../records.js';
import { viewOfRealmUser } from './realm-user.js';
import { outrankedByRealmUser } from './user-guards.js';
import { readUser } from './user-queries.js';

/** Gives the name to go on with. The caller checks the right to edit users. */
export async function adoptRealmUser(
  context: AdminContext,
  admin: Administrator,
  name: string,
): Promise<Outcome<string>> {
  const { accounts, database } = context;
  if (!accounts.hasOutsideRealms || (await database.query((client) => readUser(client, name))).ok)
    return done(name);
  const owner = await accounts.findOwner(name);
  if (owner?.kind !== 'outside') return done(name);
  const { username } = owner.user;
  const refusal = await outrankedByRealmUser(context, admin, viewOfRealmUser(owner));
  if (refusal) return refusal;
  return (await accounts.findNamed(owner.realm.name, username)) ? done(username) : notFound('user', name);
}
