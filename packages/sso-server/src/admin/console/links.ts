// The console's route for removing a link to another provider. The user's page lists them.
import { done } from '../../directory/changes/outcome.js';
import { removeLink } from '../users/links.js';
import type { Action } from './action.js';

export const REMOVE_LINK: Action = {
  path: '/user/remove-link',
  right: 'sso:users:edit',
  page: '/user',
  key: 'remove-link',
  ask: async ({ name, query }) => done({ name, realm: query.get('realm') ?? '' }),
  run: ({ site, admin, name, query }) => removeLink(site, admin, name, { realm: query.get('realm') ?? '' }),
};
