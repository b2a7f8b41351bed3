// The forms that create a user, change one, and set a password.
import { listRoles } from '../roles.js';
import { getUser, type UserView } from '../users/user-queries.js';
import { createUser, updateUser } from '../users/users.js';
import type { Editor } from './editor.js';
import type { Field } from './fields.js';
import { list, pairs } from './notation.js';
import { goTo, isOutranked, linkTo } from './page.js';
import type { ConsoleRequest } from './route.js';

const MOST_TICK_BOXES = 60;

const TEMPORARY: Field = { name: 'temporaryPassword', control: 'check', group: 'password' };

/** Roles are typed when there are too many to tick, or the person may not list them. */
async function rolesField({ site, admin, name, form }: ConsoleRequest): Promise<Field> {
  const roles = await listRoles(site, admin, { limit: MOST_TICK_BOXES });
  if (!roles.ok || roles.value.next !== null) return { name: 'roles', control: 'box', notation: list };
  const user = await getUser(site, admin, name);
  const givable = roles.value.items.filter(({ permissions }) => !isOutranked(admin, permissions));
  const names = new Set([...givable.map((role) => role.name), ...(user.ok ? user.value.roles : [])]);
  const known = [...names].sort().map((role) => list.show([role]));
  // A form that comes back keeps every role that was sent, even one that is not on offer.
  const options = [...new Set([...known, ...form.getAll('roles').filter(Boolean)])];
  return { name: 'roles', control: 'checks', notation: list, options };
}

async function profileFields(request: ConsoleRequest): Promise<Field[]> {
  return [
    await rolesField(request),
    { name: 'attributes', control: 'box', notation: pairs },
    { name: 'requireSecondFactor', control: 'check' },
  ];
}

export const NEW_USER: Editor<UserView> = {
  path: '/users/new',
  kind: 'user',
  title: 'admin.user.new',
  submit: 'admin.create',
  right: 'sso:users:edit',
  sections: async (request) => [
    {
      fields: [
        { name: 'username', control: 'text', required: true },
        { name: 'password', control: 'password' },
        TEMPORARY,
        ...(await profileFields(request)),
      ],
    },
  ],
  save: ({ site, admin }, input) => createUser(site, admin, input),
  saved: (request, user) => goTo(request, '/user', { name: user.username, done: 'created' }),
  back: (request) => linkTo(request, '/users'),
};

export const EDIT_USER: Editor<UserView> = {
  path: '/user/edit',
  kind: 'user',
  title: 'admin.user.edit',
  submit: 'admin.save',
  right: 'sso:users:edit',
  sections: async (request) => [{ fields: await profileFields(request) }],
  load: ({ site, admin, name }) => getUser(site, admin, name),
  save: ({ site, admin, name }, input) => updateUser(site, admin, name, input),
  saved: (request, user) => goTo(request, '/user', { name: user.username, done: 'saved' }),
  back: (request) => linkTo(request, '/user', { name: request.name }),
};

export const SET_PASSWORD: Editor<UserView> = {
  ...EDIT_USER,
  path: '/user/password',
  kind: 'reset',
  title: 'admin.reset.title',
  submit: 'admin.reset.title',
  sections: () => [{ fields: [{ name: 'password', control: 'password', required: true }, TEMPORARY] }],
  saved: (request, user) => goTo(request, '/user', { name: user.username, done: 'password' }),
};
