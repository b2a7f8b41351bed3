// Lists and removes a user's links to other providers.
import { z } from 'zod';
import { done, type Outcome } from '../../directory/changes/outcome.js';
import { readLinks } from '../../directory/records/links.js';
import { validate } from '../../directory/records/validate.js';
import { type AdminContext, type Administrator, lacking } from '../administrator.js';
import { notFound } from '../records.js';
import { findUser, getUser, type UserView } from './user-queries.js';
import { reviseUser } from './users.js';

const linkView = z.object({
  realm: z.string(),
  issuer: z.string(),
  subject: z.string(),
  label: z.string().describe('What the provider called the person when the link was made.'),
  createdAt: z.iso.datetime(),
});

export type LinkView = z.output<typeof linkView>;

export const linkList = z.object({ items: z.array(linkView) });
export const oneLink = z.strictObject({ realm: z.string().describe('The realm of the link.') });

export async function listLinks(
  context: AdminContext,
  admin: Administrator,
  name: string,
): Promise<Outcome<{ items: LinkView[] }>> {
  const user = await getUser(context, admin, name);
  if (!user.ok) return user;
  return done(
    linkList.parse({ items: await context.database.query((client) => readLinks(client, user.value.key)) }),
  );
}

/** It ends the user's sessions. */
export async function removeLink(
  context: AdminContext,
  admin: Administrator,
  name: string,
  input: unknown,
): Promise<Outcome<UserView>> {
  const parsed = lacking(admin, 'sso:users:edit') ?? validate(oneLink, input);
  if (!parsed.ok) return parsed;
  const user = await findUser(context, name);
  if (!user.ok) return user;
  const stored = await context.database.query((client) => readLinks(client, user.value.key));
  const links = stored.filter(({ realm }) => realm !== parsed.value.realm);
  if (links.length === stored.length) return notFound('link', parsed.value.realm);
  return reviseUser(context, admin, name, { links }, user.value.version);
}
