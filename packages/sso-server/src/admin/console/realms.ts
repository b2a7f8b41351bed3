// The console's route for confirming that many users have left a realm. The overview shows the realms.
import { confirmVanished, getHeldRealm } from '../realms.js';
import { actionRoutes, wordsOf } from './action.js';
import type { ConsoleRoute } from './route.js';

const MOST_NAMED = 20;

export const REALM_ROUTES: ConsoleRoute[] = actionRoutes({
  path: '/realm/confirm',
  right: 'sso:users:edit',
  key: 'confirm-vanished',
  ask: async ({ site, admin, name }) =>
    wordsOf(await getHeldRealm(site, admin, name), ({ held }) => ({
      name,
      count: held.length,
      users: held.slice(0, MOST_NAMED).join(', ') + (held.length > MOST_NAMED ? ', …' : ''),
    })),
  run: ({ site, admin, name }) => confirmVanished(site, admin, name),
});
