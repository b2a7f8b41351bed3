// The console's routes for invitations and reset links.
import type { IssuedLinks } from '../users/deliver-links.js';
import { inviteUsers, issueResetLink } from '../users/password-links.js';
import { type Editor, editorRoutes } from './editor.js';
import type { Field } from './fields.js';
import { list } from './notation.js';
import { goTo, linkTo, show } from './page.js';
import type { ConsoleRequest, ConsoleRoute } from './route.js';

function linkFields({ site: { registry, settings }, admin }: ConsoleRequest): Field[] {
  const services = admin.rights.includes('sso:services:view') ? registry.all() : [];
  const suggestions = services.flatMap(({ name, disabled }) => (disabled ? [] : name));
  const choice: Field[] = settings.mail.url === undefined ? [] : [{ name: 'link', control: 'check' }];
  return [{ name: 'service', control: 'text', suggestions }, ...choice];
}

/** The links are shown in this answer, because a redirect would have to carry them in a URL. */
function showLinks(
  request: ConsoleRequest,
  { title, back }: Editor<IssuedLinks>,
  result: IssuedLinks,
): undefined {
  const data = { title, subject: request.name, ...result, back: back(request) };
  return show(request, 'issued-links', data, result.failed > 0 ? 502 : 200);
}

const INVITE: Editor<IssuedLinks> = {
  path: '/users/invite',
  kind: 'link',
  title: 'admin.invite.title',
  submit: 'admin.invite.submit',
  right: 'sso:users:edit',
  sections(request: ConsoleRequest) {
    const { name, query } = request;
    const fallback = name ? [name] : (list.read(query.get('usernames') ?? '') as string[]);
    const usernames: Field = { name: 'usernames', control: 'box', notation: list, required: true, fallback };
    return [{ fields: [usernames, ...linkFields(request)] }];
  },
  save: ({ site, admin }, input) => inviteUsers(site, admin, input),
  saved: (request, result) => showLinks(request, INVITE, result),
  back: (request) => linkTo(request, request.name ? '/user' : '/users', { name: request.name }),
};

const RESET_LINK: Editor<IssuedLinks> = {
  ...INVITE,
  path: '/user/reset-link',
  title: 'admin.reset-link.title',
  submit: 'admin.reset-link.submit',
  sections: (request) => [{ fields: linkFields(request) }],
  save: ({ site, admin, name }, input) => issueResetLink(site, admin, name, input),
  saved: (request, result) => showLinks(request, RESET_LINK, result),
};

export const LINK_ROUTES: ConsoleRoute[] = [
  ...[INVITE, RESET_LINK].flatMap(editorRoutes),
  {
    method: 'post',
    path: '/users/invite-selected',
    right: 'sso:users:edit',
    handle: async (request) =>
      goTo(request, INVITE.path, { usernames: request.form.getAll('usernames').join('\n') }),
  },
];
