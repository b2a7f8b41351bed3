// The console's routes for users.
import type { Outcome, Refusal } from '../../directory/changes/outcome.js';
import type { Words } from '../../http/messages.js';
import { hasAllRights } from '../administrator.js';
import { listAudit } from '../audit.js';
import { listLinks } from '../links.js';
import { listLogouts } from '../logouts.js';
import { listPasskeys } from '../passkeys.js';
import { endUserSessions, listSessions } from '../sessions.js';
import { mayChangeUser } from '../user-guards.js';
import { getUser, listUsers } from '../user-queries.js';
import { deleteUser, resetSecondFactor, unlockUser, updateUser } from '../users.js';
import { type Action, actionRoutes, wordsOf } from './action.js';
import { editorRoutes } from './editor.js';
import { REMOVE_LINK } from './links.js';
import { listingRoute } from './listing.js';
import { show } from './page.js';
import { REMOVE_PASSKEY } from './passkeys.js';
import type { ConsoleRequest, ConsoleRoute } from './route.js';
import { EDIT_USER, NEW_USER, SET_PASSWORD } from './user-forms.js';

const RECENT = 10;
/** The queue has no index by user, so this many of its messages are read and searched. */
const MESSAGES_SEARCHED = 500;

/** Sessions, logout messages and activity are left out for someone who may not see them. */
async function showUser(request: ConsoleRequest): Promise<Refusal | undefined> {
  const { site, admin, name } = request;
  const found = await getUser(site, admin, name);
  if (!found.ok) return found;
  const user = found.value;
  const recent = { user: user.key, limit: RECENT };
  const sessions = await listSessions(site, admin, recent);
  const events = await listAudit(site, admin, recent);
  const passkeys = await listPasskeys(site, admin, name);
  const links = await listLinks(site, admin, name);
  const mayChange = await mayChangeUser(site, admin, user);
  return show(request, 'user', {
    title: 'admin.user.title',
    subject: user.username,
    user,
    passkeys: passkeys.ok ? passkeys.value.items : [],
    links: links.ok ? links.value.items : [],
    mayChange,
    mayReset: mayChange && (hasAllRights(admin) || user.key !== admin.account?.key),
    sessions: sessions.ok ? sessions.value : undefined,
    untold: await untoldServices(request, user.key),
    events: events.ok ? events.value : undefined,
  });
}

/** The services in which the user may still be signed in, because a logout message has not reached them. */
async function untoldServices(
  { site, admin }: ConsoleRequest,
  key: string,
): Promise<{ names: string[]; isComplete: boolean } | undefined> {
  const found = await listLogouts(site, admin, { limit: MESSAGES_SEARCHED });
  if (!found.ok) return undefined;
  const { items, pending, failed } = found.value;
  const names = new Set(items.filter(({ user }) => user === key).map(({ service }) => service));
  return {
    names: [...names],
    isComplete: items.length < MESSAGES_SEARCHED || items.length >= pending + failed,
  };
}

async function aboutUser({ site, admin, name }: ConsoleRequest): Promise<Outcome<Words>> {
  return wordsOf(await getUser(site, admin, name), ({ username, version }) => ({ name: username, version }));
}

const ON_USER = { right: 'sso:users:edit', page: '/user' } as const;

const ACTIONS: Action[] = [
  REMOVE_PASSKEY,
  REMOVE_LINK,
  {
    ...ON_USER,
    path: '/user/disable',
    key: 'disable',
    ask: aboutUser,
    run: ({ site, admin, name }) => updateUser(site, admin, name, { disabled: true }),
  },
  {
    ...ON_USER,
    path: '/user/enable',
    key: 'enable',
    run: ({ site, admin, name }) => updateUser(site, admin, name, { disabled: false }),
  },
  {
    ...ON_USER,
    path: '/user/unlock',
    key: 'unlock',
    run: ({ site, admin, name }) => unlockUser(site, admin, name),
  },
  {
    ...ON_USER,
    path: '/user/reset-totp',
    key: 'reset-totp',
    ask: aboutUser,
    run: ({ site, admin, name }) => resetSecondFactor(site, admin, name),
  },
  {
    ...ON_USER,
    path: '/user/delete',
    key: 'delete-user',
    ask: aboutUser,
    run: ({ site, admin, name }, input) => deleteUser(site, admin, name, input),
    list: '/users',
  },
  {
    ...ON_USER,
    right: 'sso:sessions:edit',
    path: '/user/end-sessions',
    key: 'end-sessions',
    ask: aboutUser,
    run: ({ site, admin, name }) => endUserSessions(site, admin, { user: name }),
  },
];

export const USER_ROUTES: ConsoleRoute[] = [
  listingRoute({
    path: '/users',
    right: 'sso:users:view',
    view: 'users',
    filters: [
      { name: 'search', control: 'text' },
      { name: 'role', control: 'text' },
      { name: 'state', control: 'select', options: ['', 'disabled', 'locked'] },
    ],
    find: ({ site, admin }, input) => listUsers(site, admin, input),
  }),
  { method: 'get', path: '/user', right: 'sso:users:view', handle: showUser },
  ...[NEW_USER, EDIT_USER, SET_PASSWORD].flatMap(editorRoutes),
  ...ACTIONS.flatMap(actionRoutes),
];
