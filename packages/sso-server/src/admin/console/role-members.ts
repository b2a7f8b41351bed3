// The console's routes that give a role to many users, or take it from them.
import type { Outcome } from '../../directory/changes/outcome.js';
import { listRoles } from '../roles.js';
import { type ChangedMembers, changeMembers } from '../users/role-members.js';
import { type Editor, editorRoutes } from './editor.js';
import type { Field } from './fields.js';
import { list } from './notation.js';
import { goTo, isOutranked, linkTo } from './page.js';
import type { ConsoleRequest, ConsoleRoute } from './route.js';

interface Selection {
  usernames?: string[];
  role?: string;
  change?: string;
}

const USERNAMES: Field = { name: 'usernames', control: 'box', notation: list, required: true };

/** Empty for someone who may not list roles. They can still type one. */
async function givableRoles({ site, admin }: ConsoleRequest): Promise<string[]> {
  const roles = await listRoles(site, admin, { limit: 500 });
  return roles.ok
    ? roles.value.items.flatMap(({ name, permissions }) => (isOutranked(admin, permissions) ? [] : name))
    : [];
}

/** What the list of users needs for its tick boxes. Undefined for someone who may change none. */
export async function selectionFor(
  request: ConsoleRequest,
): Promise<{ roles: string[]; lineFor(name: string): string } | undefined> {
  if (!request.admin.rights.includes('sso:users:edit')) return undefined;
  return { roles: await givableRoles(request), lineFor: (name: string): string => list.show([name]) };
}

async function saveSelection(
  { site, admin }: ConsoleRequest,
  { usernames, role = '', change }: Selection,
): Promise<Outcome<ChangedMembers>> {
  const outcome = await changeMembers(site, admin, role, {
    [change === 'take' ? 'remove' : 'add']: usernames,
  });
  if (outcome.ok) return outcome;
  // The form has one box for the names, whichever way the role goes.
  const problems = outcome.problems.map(({ path: [step], message }) => {
    if (step === undefined) return { path: outcome.reason === 'not-found' ? ['role'] : [], message };
    const isAboutList = outcome.reason === 'invalid' && !usernames?.includes(String(step));
    return { path: isAboutList ? ['usernames'] : ['usernames', step], message };
  });
  return { ...outcome, problems };
}

function showMembers(request: ConsoleRequest, role: string, { added, removed }: ChangedMembers): undefined {
  const done = added.length > 0 ? 'role-given' : removed.length > 0 ? 'role-taken' : 'role-unchanged';
  return goTo(request, '/users', { role, done });
}

/** The list of users posts here too. Its page is then seen only if something was wrong. */
const SELECTED: Editor<ChangedMembers> = {
  path: '/users/roles',
  kind: 'members',
  title: 'admin.members.title',
  submit: 'admin.save',
  right: 'sso:users:edit',
  sections: async (request) => [
    {
      fields: [
        USERNAMES,
        { name: 'role', control: 'text', required: true, suggestions: await givableRoles(request) },
        { name: 'change', control: 'select', options: ['give', 'take'], required: true },
      ],
    },
  ],
  save: saveSelection,
  saved: (request, changed) => showMembers(request, request.form.get('role') ?? '', changed),
  back: (request) => linkTo(request, '/users'),
};

const ADD_MEMBERS: Editor<ChangedMembers> = {
  ...SELECTED,
  path: '/role/members',
  title: 'admin.members.add',
  submit: 'admin.members.add',
  sections: () => [{ fields: [USERNAMES] }],
  save: (request, input) => saveSelection(request, { ...input, role: request.name }),
  saved: (request, changed) => showMembers(request, request.name, changed),
  back: (request) => linkTo(request, '/role', { name: request.name }),
};

export const MEMBER_ROUTES: ConsoleRoute[] = [SELECTED, ADD_MEMBERS].flatMap(editorRoutes);
