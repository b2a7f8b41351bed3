// Lists and removes a user's passkeys. Only the person themselves can add one.
import { z } from 'zod';
import { done, type Outcome } from '../../directory/changes/outcome.js';
import { type PasskeyEntry, readPasskeys, shortIdOf } from '../../directory/records/passkeys.js';
import { validate } from '../../directory/records/validate.js';
import { type AdminContext, type Administrator, lacking } from '../administrator.js';
import { notFound } from '../records.js';
import { findUser, getUser, type UserView } from './user-queries.js';
import { reviseUser } from './users.js';

const passkeyView = z.object({
  id: z.string(),
  name: z.string(),
  rpId: z.string().describe('The host name that it was made for. It works on no other.'),
  createdAt: z.iso.datetime(),
  lastUsedAt: z.iso.datetime().nullable(),
});

export type PasskeyView = z.output<typeof passkeyView>;

export const passkeyList = z.object({ items: z.array(passkeyView) });
export const onePasskey = z.strictObject({ id: z.string().describe('The `id` that the list gives.') });

export async function listPasskeys(
  context: AdminContext,
  admin: Administrator,
  name: string,
): Promise<Outcome<{ items: PasskeyView[] }>> {
  const user = await getUser(context, admin, name);
  if (!user.ok) return user;
  const passkeys = await context.database.query((client) => readPasskeys(client, user.value.key));
  return done({ items: passkeys.map(viewOf) });
}

/** It ends the user's sessions. */
export async function removePasskey(
  context: AdminContext,
  admin: Administrator,
  name: string,
  input: unknown,
): Promise<Outcome<UserView>> {
  const parsed = lacking(admin, 'sso:users:edit') ?? validate(onePasskey, input);
  if (!parsed.ok) return parsed;
  const user = await findUser(context, name);
  if (!user.ok) return user;
  const { key, version } = user.value;
  const stored = await context.database.query((client) => readPasskeys(client, key));
  const passkeys = stored.filter((passkey) => shortIdOf(passkey) !== parsed.value.id);
  if (passkeys.length === stored.length) return notFound('passkey', parsed.value.id);
  return reviseUser(context, admin, name, { passkeys }, version);
}

function viewOf(passkey: PasskeyEntry): PasskeyView {
  const { name, rpId, createdAt, lastUsedAt = null } = passkey;
  return { id: shortIdOf(passkey), name, rpId, createdAt, lastUsedAt };
}
