// The console's routes for roles.
import { createRole, deleteRole, getRole, listRoles, type RoleView, updateRole } from '../roles.js';
import { actionRoutes, wordsOf } from './action.js';
import { editorRoutes } from './editor.js';
import type { Field } from './fields.js';
import { listingRoute } from './listing.js';
import { list } from './notation.js';
import { goTo, isOutranked, linkTo } from './page.js';
import type { ConsoleRoute } from './route.js';

const FIELDS: Field[] = [
  { name: 'description', control: 'text' },
  { name: 'permissions', control: 'box', notation: list },
  { name: 'requireSecondFactor', control: 'check' },
  { name: 'requirePasskey', control: 'check' },
];

export const ROLE_ROUTES: ConsoleRoute[] = [
  listingRoute({
    path: '/roles',
    right: 'sso:roles:view',
    view: 'roles',
    filters: [{ name: 'search', control: 'text' }],
    find: ({ site, admin }, input) => listRoles(site, admin, input),
  }),
  ...editorRoutes<RoleView>({
    path: '/roles/new',
    kind: 'role',
    title: 'admin.role.new',
    submit: 'admin.create',
    right: 'sso:roles:edit',
    sections: () => [{ fields: [{ name: 'name', control: 'text', required: true }, ...FIELDS] }],
    save: ({ site, admin }, input) => createRole(site, admin, input),
    saved: (request, { name }) => goTo(request, '/role', { name, done: 'created' }),
    back: (request) => linkTo(request, '/roles'),
  }),
  ...editorRoutes<RoleView>({
    path: '/role',
    kind: 'role',
    view: 'role',
    title: 'admin.role.title',
    submit: 'admin.save',
    right: 'sso:roles:edit',
    viewRight: 'sso:roles:view',
    sections: () => [{ fields: FIELDS }],
    load: ({ site, admin, name }) => getRole(site, admin, name),
    mayChange: ({ admin }, role) => !isOutranked(admin, role.permissions),
    save: ({ site, admin, name }, input) => updateRole(site, admin, name, input),
    saved: (request, { name }) => goTo(request, '/role', { name, done: 'saved' }),
    back: (request) => linkTo(request, '/roles'),
  }),
  ...actionRoutes({
    path: '/role/delete',
    right: 'sso:roles:edit',
    key: 'delete-role',
    ask: async ({ site, admin, name }) =>
      wordsOf(await getRole(site, admin, name), ({ users, version }) => ({ name, users, version })),
    run: ({ site, admin, name }, input) => deleteRole(site, admin, name, input),
    page: '/role',
    list: '/roles',
  }),
];
