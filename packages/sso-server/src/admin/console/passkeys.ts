// The console's route for removing a passkey. The user's page lists them.
import { done, type Outcome } from '../../directory/changes/outcome.js';
import { readQuery } from '../../http/form.js';
import type { Words } from '../../http/messages.js';
import { notFound } from '../records.js';
import { listPasskeys, removePasskey } from '../users/passkeys.js';
import type { Action } from './action.js';
import type { ConsoleRequest } from './route.js';

function idIn({ ctx }: ConsoleRequest): string {
  return readQuery(ctx).get('id') ?? '';
}

async function aboutPasskey(request: ConsoleRequest): Promise<Outcome<Words>> {
  const { site, admin, name } = request;
  const found = await listPasskeys(site, admin, name);
  if (!found.ok) return found;
  const passkey = found.value.items.find(({ id }) => id === idIn(request));
  return passkey ? done({ name, passkey: passkey.name }) : notFound('passkey', idIn(request));
}

export const REMOVE_PASSKEY: Action = {
  path: '/user/remove-passkey',
  right: 'sso:users:edit',
  page: '/user',
  key: 'remove-passkey',
  ask: aboutPasskey,
  run: (request) => removePasskey(request.site, request.admin, request.name, { id: idIn(request) }),
};
