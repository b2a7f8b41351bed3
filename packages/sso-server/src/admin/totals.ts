// How many users, services, sessions and undelivered logout messages there are.
import type { AdminContext, Administrator } from './administrator.js';

/** Only the totals that this administrator may see. */
export async function getTotals(
  { database, stores }: AdminContext,
  { rights }: Administrator,
): Promise<Partial<Record<'users' | 'services' | 'sessions' | 'pending' | 'failed', number>>> {
  return {
    ...(rights.includes('sso:users:view') && {
      users: await database.query((client) => client.user.count()),
    }),
    ...(rights.includes('sso:services:view') && {
      services: await database.query((client) => client.service.count()),
    }),
    ...(rights.includes('sso:sessions:view') && {
      sessions: await stores.sessions.count(),
      ...(await stores.logouts.counts()),
    }),
  };
}
