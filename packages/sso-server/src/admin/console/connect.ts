// The console's short way to register an app: its kind, a few questions, and then what to paste into it.
import { done, type Outcome } from '../../directory/changes/outcome.js';
import { makeClientSecret } from '../services/client-secrets.js';
import { type ConnectionView, getConnection } from '../services/connection.js';
import { createService } from '../services/services.js';
import { editorRoutes } from './editor.js';
import type { Field } from './fields.js';
import { list } from './notation.js';
import { goTo, linkTo, show } from './page.js';
import type { ConsoleRequest, ConsoleRoute } from './route.js';

interface AppKind {
  questions: Field[];
  /** What the tick box releases. */
  release: string[];
  fields?: object;
}

interface Connected extends ConnectionView {
  secret?: string | undefined;
}

const URL_QUESTION: Field = { name: 'url', control: 'text', required: true };
const USUAL = ['mail', 'displayName', 'roles'];

const APP_KINDS: Record<string, AppKind> = {
  sdk: { questions: [URL_QUESTION], release: [...USUAL, 'permissions'] },
  cas: { questions: [URL_QUESTION], release: USUAL },
  oidc: {
    questions: [
      { name: 'oidc.redirectUris', control: 'box', notation: list, required: true },
      { name: 'oidc.backchannelLogoutUri', control: 'text' },
      { name: 'oidc.public', control: 'check' },
    ],
    release: USUAL,
  },
  saml: {
    questions: [
      { name: 'saml.metadata', control: 'box' },
      { name: 'saml.metadataUrl', control: 'text' },
    ],
    release: USUAL,
    // With both questions left empty, the refusal is then about SAML, and not about a missing URL.
    fields: { saml: {} },
  },
  proxy: { questions: [URL_QUESTION], release: USUAL, fields: { forwardAuth: true } },
};

const right = 'sso:services:edit';

function kindRoutes([kind, appKind]: [string, AppKind]): ConsoleRoute[] {
  const fields: Field[] = [
    { name: 'name', control: 'text', required: true },
    ...appKind.questions,
    { name: 'share', control: 'check', fallback: true },
  ];
  return editorRoutes<Connected>({
    path: `/services/connect/${kind}`,
    kind: 'service',
    title: `admin.connect.kind.${kind}`,
    submit: 'admin.connect.submit',
    right,
    sections: () => [{ fields }],
    save: (request, input) => connect(request, appKind, input),
    // A secret is shown in this answer, because a redirect would have to carry it in a URL.
    saved: (request, connected) =>
      connected.secret === undefined
        ? goTo(request, '/service/connection', { name: connected.name, kind, done: 'created' })
        : showConnection(request, connected),
    back: (request) => linkTo(request, '/services/connect'),
  });
}

async function connect(
  { site, admin }: ConsoleRequest,
  { release, fields }: AppKind,
  { share = true, ...answers }: { share?: boolean },
): Promise<Outcome<Connected>> {
  const created = await createService(site, admin, { ...fields, ...answers, ...(share && { release }) });
  if (!created.ok) return created;
  const { name, oidc } = created.value;
  const made = oidc && !oidc.public ? await makeClientSecret(site, admin, name) : done(undefined);
  if (!made.ok) return made;
  const found = await getConnection(site, admin, name);
  return found.ok ? done({ ...found.value, secret: made.value?.secret }) : found;
}

function showConnection(request: ConsoleRequest, connected: Connected): undefined {
  const first = request.query.get('kind') === 'cas' ? 'mod-auth-cas' : Object.keys(connected.snippets)[0];
  return show(request, 'connection', {
    title: 'admin.connection.title',
    subject: connected.name,
    connected,
    first,
  });
}

export const CONNECT_ROUTES: ConsoleRoute[] = [
  {
    method: 'get',
    path: '/services/connect',
    right,
    handle: async (request) =>
      show(request, 'connect', { title: 'admin.connect.title', kinds: Object.keys(APP_KINDS) }),
  },
  ...Object.entries(APP_KINDS).flatMap(kindRoutes),
  {
    method: 'get',
    path: '/service/connection',
    right: 'sso:services:view',
    async handle(request) {
      const found = await getConnection(request.site, request.admin, request.name);
      return found.ok ? showConnection(request, found.value) : found;
    },
  },
];
