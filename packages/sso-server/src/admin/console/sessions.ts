// The console's routes for live sessions, and for the logout messages that have not arrived.
import { listLogouts, retryLogout } from '../logouts.js';
import { endOneSession, getSession, listSessions } from '../sessions.js';
import { actionRoutes, wordsOf } from './action.js';
import { listingRoute } from './listing.js';
import type { ConsoleRoute } from './route.js';

const MOST_MESSAGES = 200;

export const SESSION_ROUTES: ConsoleRoute[] = [
  listingRoute({
    path: '/sessions',
    right: 'sso:sessions:view',
    view: 'sessions',
    filters: [{ name: 'user', control: 'text' }],
    find: ({ site, admin }, input) => listSessions(site, admin, input),
  }),
  ...actionRoutes({
    path: '/session/end',
    right: 'sso:sessions:edit',
    key: 'end-session',
    ask: async ({ site, admin, name }) =>
      wordsOf(await getSession(site, admin, name), ({ user, address }) => ({ name: user, address })),
    run: ({ site, admin, name }) => endOneSession(site, admin, name),
    list: '/sessions',
  }),
  listingRoute({
    path: '/logouts',
    right: 'sso:sessions:view',
    view: 'logouts',
    filters: [{ name: 'state', control: 'select', options: ['', 'failed', 'pending'] }],
    find: ({ site, admin }, input) => listLogouts(site, admin, { ...input, limit: MOST_MESSAGES }),
  }),
  ...actionRoutes({
    path: '/logout/retry',
    right: 'sso:sessions:edit',
    key: 'retry',
    run: ({ site, admin, name }) => retryLogout(site, admin, name),
    list: '/logouts',
  }),
];
