// The console's routes for services, and the box that tests a URL.
import { done, type Outcome } from '../../directory/changes/outcome.js';
import { getRole } from '../roles.js';
import { testService } from '../services/service-test.js';
import {
  createService,
  deleteService,
  getService,
  listServices,
  type ServiceView,
  updateService,
} from '../services/services.js';
import { actionRoutes, wordsOf } from './action.js';
import { CONNECT_ROUTES } from './connect.js';
import { editorRoutes } from './editor.js';
import { listingRoute } from './listing.js';
import { CLIENT_SECRET_ROUTES } from './oidc-client.js';
import { goTo, linkTo } from './page.js';
import type { ConsoleRequest, ConsoleRoute } from './route.js';
import { SERVICE_SECTIONS } from './service-form.js';

/** A role that does not exist here is no error, since a realm may give it. But it is often a typing mistake. */
async function loadService({
  site,
  admin,
  name,
}: ConsoleRequest): Promise<Outcome<ServiceView & { unknownRoles: string[] }>> {
  const found = await getService(site, admin, name);
  if (!found.ok) return found;
  const unknownRoles: string[] = [];
  for (const role of found.value.access?.roles ?? []) {
    const known = await getRole(site, admin, role);
    if (!known.ok && known.reason === 'not-found') unknownRoles.push(role);
  }
  return done({ ...found.value, unknownRoles });
}

export const SERVICE_ROUTES: ConsoleRoute[] = [
  listingRoute({
    path: '/services',
    right: 'sso:services:view',
    view: 'services',
    filters: [{ name: 'search', control: 'text' }],
    find: ({ site, admin }, input) => listServices(site, admin, input),
  }),
  listingRoute({
    path: '/services/test',
    right: 'sso:services:view',
    view: 'service-test',
    filters: [
      { name: 'url', control: 'text', required: true },
      { name: 'user', control: 'text' },
    ],
    find: async ({ site, admin }, input) => (input.url ? testService(site, admin, input) : done(undefined)),
  }),
  ...editorRoutes<ServiceView>({
    path: '/services/new',
    kind: 'service',
    title: 'admin.service.new',
    submit: 'admin.create',
    right: 'sso:services:edit',
    sections: () => [{ fields: [{ name: 'name', control: 'text', required: true }] }, ...SERVICE_SECTIONS],
    save: ({ site, admin }, input) => createService(site, admin, input),
    saved: (request, { name }) => goTo(request, '/service', { name, done: 'created' }),
    back: (request) => linkTo(request, '/services'),
  }),
  ...editorRoutes<ServiceView>({
    path: '/service',
    kind: 'service',
    view: 'service',
    title: 'admin.service.heading',
    submit: 'admin.save',
    right: 'sso:services:edit',
    viewRight: 'sso:services:view',
    sections: () => SERVICE_SECTIONS,
    load: loadService,
    save: ({ site, admin, name }, input) => updateService(site, admin, name, input),
    saved: (request, { name }) => goTo(request, '/service', { name, done: 'saved' }),
    back: (request) => linkTo(request, '/services'),
  }),
  ...CONNECT_ROUTES,
  ...CLIENT_SECRET_ROUTES,
  ...actionRoutes({
    path: '/service/delete',
    right: 'sso:services:edit',
    key: 'delete-service',
    ask: async ({ site, admin, name }) =>
      wordsOf(await getService(site, admin, name), ({ version }) => ({ name, version })),
    run: ({ site, admin, name }, input) => deleteService(site, admin, name, input),
    page: '/service',
    list: '/services',
  }),
];
