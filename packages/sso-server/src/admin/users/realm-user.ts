// What an outside realm says of a person at this moment, whether or not they have ever signed in. It changes nothing.
import { z } from 'zod';
import { done, type Outcome, refuse } from '../../directory/changes/outcome.js';
import type { NameOwner } from '../../directory/realms/owner.js';
import { type AdminContext, type Administrator, lacking } from '../administrator.js';

export const realmUserView = z.object({
  username: z.string(),
  realm: z.string(),
  roles: z.array(z.string()).readonly(),
  permissions: z.array(z.string()).readonly(),
  attributes: z.record(z.string(), z.array(z.string()).readonly()),
  disabled: z.boolean(),
  locked: z.boolean(),
  passwordDue: z.boolean().describe('The realm wants a new password before the next sign-in.'),
  entryId: z.string().nullable(),
});

export type RealmUserView = z.output<typeof realmUserView>;

/** `name` may be any spelling under which the person signs in. */
export async function getRealmUser(
  { accounts }: AdminContext,
  admin: Administrator,
  name: string,
): Promise<Outcome<RealmUserView>> {
  const refusal = lacking(admin, 'sso:users:view');
  if (refusal) return refusal;
  const owner = await accounts.findOwner(name);
  if (owner?.kind === 'disputed')
    return refuse('conflict', `Nobody can sign in under this name: ${owner.reason}.`);
  if (owner?.kind !== 'outside')
    return refuse('not-found', `No outside realm has the user ${JSON.stringify(name)}.`);
  return done(viewOfRealmUser(owner));
}

export function viewOfRealmUser(owner: Extract<NameOwner, { kind: 'outside' }>): RealmUserView {
  const { username, profile } = owner.user;
  const { roles, permissions, attributes, disabled, locked, passwordDue = false, entryId = null } = profile;
  const realm = owner.realm.name;
  return { username, realm, roles, permissions, attributes, disabled, locked, passwordDue, entryId };
}
