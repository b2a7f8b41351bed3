// The console's fields and buttons for a service that is an OpenID Connect client.
import { done } from '../../directory/changes/outcome.js';
import { issuerOf } from '../../protocols/oidc/paths.js';
import { type MadeSecret, makeClientSecret, retireClientSecret } from '../services/client-secrets.js';
import { actionRoutes } from './action.js';
import type { Section } from './editor.js';
import type { Field } from './fields.js';
import { list, type Notation } from './notation.js';
import { show } from './page.js';
import type { ConsoleRequest, ConsoleRoute } from './route.js';

const needs = 'oidc.redirectUris';

function choice(name: string, options: [string, ...string[]]): Field {
  return { name: `oidc.${name}`, control: 'select', options, fallback: options[0], needs };
}

/** Left unsaid, it depends on where each address came from. */
const vouching: Notation<boolean | undefined> = {
  show: (value): string => (value === undefined ? 'by-source' : value ? 'always' : 'never'),
  read: (text): boolean | undefined => (text === 'by-source' ? undefined : text === 'always'),
};

export const OIDC_SECTION: Section = {
  title: 'admin.service.section.oidc',
  fields: [
    { name: needs, control: 'box', notation: list },
    { name: 'oidc.clientId', control: 'text' },
    { name: 'oidc.public', control: 'check', needs },
    { name: 'oidc.requirePkce', control: 'check', needs },
    { name: 'oidc.postLogoutRedirectUris', control: 'box', notation: list },
    { name: 'oidc.backchannelLogoutUri', control: 'text' },
    { name: 'oidc.subjectInLogout', control: 'check', needs },
    choice('subject', ['id', 'username']),
    {
      name: 'oidc.emailVerified',
      control: 'select',
      options: ['by-source', 'always', 'never'],
      notation: vouching,
      needs,
    },
    choice('signingAlgorithm', ['RS256', 'ES256']),
    choice('accessTokens', ['opaque', 'jwt']),
    choice('refreshTokens', ['on-request', 'always', 'never']),
    { name: 'oidc.audiences', control: 'box', notation: list },
  ],
};

/** The secret is shown in this answer, because a redirect would have to carry it in a URL. */
function showSecret(request: ConsoleRequest, name: string, made: MadeSecret): undefined {
  const data = { title: 'admin.client-secret.made', subject: name, issuer: issuerOf(request.site), ...made };
  return show(request, 'client-secret', data);
}

const right = 'sso:services:edit';

export const CLIENT_SECRET_ROUTES: ConsoleRoute[] = [
  {
    method: 'post',
    path: '/service/secret',
    right,
    async handle(request) {
      const made = await makeClientSecret(request.site, request.admin, request.name);
      return made.ok ? showSecret(request, request.name, made.value) : made;
    },
  },
  ...['former', 'newest'].flatMap((which) =>
    actionRoutes({
      path: `/service/retire-${which}`,
      right,
      key: `retire-${which}`,
      ask: async ({ name }) => done({ name }),
      run: ({ site, admin, name }) => retireClientSecret(site, admin, name, { which }),
      page: '/service',
    }),
  ),
];
