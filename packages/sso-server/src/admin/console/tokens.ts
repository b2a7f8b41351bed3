// The console's routes for API tokens.
import { done } from '../../directory/changes/outcome.js';
import { createToken, listTokens, revokeToken } from '../api-tokens.js';
import { actionRoutes } from './action.js';
import { editorRoutes } from './editor.js';
import { listingRoute } from './listing.js';
import { list } from './notation.js';
import { linkTo, show } from './page.js';
import type { ConsoleRoute } from './route.js';

export const TOKEN_ROUTES: ConsoleRoute[] = [
  listingRoute({
    path: '/tokens',
    right: 'sso:tokens:view',
    view: 'tokens',
    filters: [],
    find: ({ site, admin }, input) => listTokens(site, admin, input),
  }),
  ...editorRoutes<{ name: string; secret: string }>({
    path: '/tokens/new',
    kind: 'token',
    title: 'admin.token.new',
    submit: 'admin.create',
    right: 'sso:tokens:edit',
    sections: ({ admin }) => [
      {
        fields: [
          { name: 'name', control: 'text', required: true },
          { name: 'scopes', control: 'checks', notation: list, options: admin.rights, required: true },
          { name: 'lifetime', control: 'text', suggestions: ['7d', '30d', '90d', '365d'] },
        ],
      },
    ],
    save: ({ site, admin }, input) => createToken(site, admin, input),
    // The secret is shown in this answer, because a redirect would have to carry it in a URL.
    saved: (request, { name, secret }) =>
      show(request, 'token', { title: 'admin.token.made', subject: name, secret }),
    back: (request) => linkTo(request, '/tokens'),
  }),
  ...actionRoutes({
    path: '/token/revoke',
    right: 'sso:tokens:edit',
    key: 'revoke-token',
    ask: async ({ name }) => done({ name }),
    run: ({ site, admin, name }) => revokeToken(site, admin, name),
    list: '/tokens',
  }),
];
