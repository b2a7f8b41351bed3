// The console's list of users, and under it those whom only an outside realm knows.
import { done, type Outcome } from '../../directory/changes/outcome.js';
import { searchRealmUsers } from '../users/realm-search.js';
import { listUsers } from '../users/user-list.js';
import type { Values } from './fields.js';
import { selectionFor } from './role-members.js';
import type { ConsoleRequest } from './route.js';

export async function findUsers(request: ConsoleRequest, input: Values): Promise<Outcome<unknown>> {
  const { site, admin } = request;
  const { search, role, state = 'never-signed-in', after } = input;
  const fitsUnseen = site.accounts.hasOutsideRealms && !role && !after && state === 'never-signed-in';
  const [stored, unseen] = await Promise.all([
    listUsers(site, admin, input),
    fitsUnseen && search?.trim() ? searchRealmUsers(site, admin, { search }) : undefined,
  ]);
  if (!stored.ok) return stored;
  return done({
    ...stored.value,
    selection: await selectionFor(request),
    matches: unseen?.ok && unseen.value,
    leavesOut: fitsUnseen && !unseen,
  });
}
