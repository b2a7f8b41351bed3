// The console's routes for users.

import { DATABASE_REALM } from '../../directory/accounts/account.js';
import type { Outcome, Refusal } from '../../directory/changes/outcome.js';
import type { Words } from '../../http/messages.js';
import { hasAllRights, lacking } from '../administrator.js';
import { listAudit } from '../audit.js';
import { listLogouts } from '../logouts.js';
import { endUserSessions, listSessions } from '../sessions.js';
import { type Diagnosis, diagnoseUser } from '../users/diagnosis.js';
import { listLinks } from '../users/links.js';
import { listPasskeys } from '../users/passkeys.js';
import { getRealmUser } from '../users/realm-user.js';
import { mayChangeUser, outrankedByRealmUser } from '../users/user-guards.js';
import { USER_STATES } from '../users/user-list.js';
import { getUser } from '../users/user-queries.js';
import { deleteUser, resetSecondFactor, unlockUser, updateUser } from '../users/users.js';
import { type Action, actionRoutes, wordsOf } from './action.js';
import { editorRoutes } from './editor.js';
import { REMOVE_LINK } from './links.js';
import { listingRoute } from './listing.js';
import { show } from './page.js';
import { REMOVE_PASSKEY } from './passkeys.js';
import type { ConsoleRequest, ConsoleRoute } from './route.js';
import { EDIT_USER, NEW_USER, SET_PASSWORD } from './user-forms.js';
import { findUsers } from './user-listing.js';

const RECENT = 10;
/** The queue has no index by user, so this many of its messages are read and searched. */
const MESSAGES_SEARCHED = 500;

/** Sessions, logout messages and activity are left out for someone who may not see them. */
async function showUser(request: ConsoleRequest): Promise<Refusal | undefined> {
  const { site, admin, name } = request;
  const found = await diagnoseUser(site, admin, name);
  if (!found.ok) return found;
  const { user, username, name: realName } = found.value;
  const mayChange = await mayChangePerson(request, found.value);
  const page = { ...found.value, title: 'admin.user.title', subject: username, realName, mayChange };
  if (!user) return show(request, 'unseen-user', page);
  const recent = { user: user.key, limit: RECENT };
  const sessions = await listSessions(site, admin, recent);
  const events = await listAudit(site, admin, recent);
  const passkeys = await listPasskeys(site, admin, user.key);
  const links = await listLinks(site, admin, user.key);
  return show(request, 'user', {
    ...page,
    passkeys: passkeys.ok ? passkeys.value.items : [],
    links: links.ok ? links.value.items : [],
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

async function mayChangePerson(
  { site, admin }: ConsoleRequest,
  { user, realm, inRealm }: Diagnosis,
): Promise<boolean> {
  // The realm is down, or lacks them. Their rights in it are unknown, and asking again could take seconds.
  if (realm !== DATABASE_REALM && !inRealm) return hasAllRights(admin);
  if (user) return mayChangeUser(site, admin, user);
  return (
    inRealm !== null &&
    !lacking(admin, 'sso:users:edit') &&
    !(await outrankedByRealmUser(site, admin, inRealm))
  );
}

/** Also for someone whom only their realm knows so far. */
async function aboutPerson(request: ConsoleRequest): Promise<Outcome<Words>> {
  const stored = await aboutUser(request);
  if (stored.ok) return stored;
  return wordsOf(await getRealmUser(request.site, request.admin, request.name), ({ username }) => ({
    name: username,
  }));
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
    ask: aboutPerson,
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
      { name: 'state', control: 'select', options: ['', ...USER_STATES] },
    ],
    find: findUsers,
  }),
  { method: 'get', path: '/user', right: 'sso:users:view', handle: showUser },
  ...[NEW_USER, EDIT_USER, SET_PASSWORD].flatMap(editorRoutes),
  ...ACTIONS.flatMap(actionRoutes),
];
