// Mails the links that have an address, and hands the others to the administrator.
import { z } from 'zod';
import { commitChange } from '../../directory/changes/commit.js';
import { done } from '../../directory/changes/outcome.js';
import { batches } from '../../directory/records/batches.js';
import { type Languages, loadLanguages } from '../../http/languages.js';
import { primaryOf, type Translate } from '../../http/messages.js';
import type { MailToken } from '../../stores/database/generated/sqlite/client.js';
import { messageOf } from '../../system/errors.js';
import { isAboutOneMail, sendMail } from '../../system/send-mail.js';
import type { AdminContext, Administrator } from '../administrator.js';
import type { UserView } from './user-queries.js';

export type LinkKind = 'invite' | 'reset-link';

export interface StoredLink {
  user: UserView;
  row: MailToken;
  url: string;
}

const issuedLink = z.object({
  username: z.string(),
  delivery: z.enum(['mailed', 'link', 'failed']),
  address: z.string().optional().describe('Where it was to be mailed.'),
  link: z.string().optional().describe('To pass on. It is as good as a password, and is not shown again.'),
  problem: z.string().optional().describe('Why the mail was not sent.'),
  expiresAt: z.iso.datetime().optional(),
});

export const issuedLinks = z.object({
  items: z.array(issuedLink),
  failed: z.int().describe('How many mails were not sent. Their links do not work.'),
});

type IssuedLink = z.output<typeof issuedLink>;
export type IssuedLinks = z.output<typeof issuedLinks>;

/** Mail servers limit the connections of one client. */
const SENT_AT_ONCE = 3;

export async function deliver(
  context: AdminContext,
  admin: Administrator,
  kind: LinkKind,
  links: StoredLink[],
): Promise<IssuedLinks> {
  const { settings } = context;
  const languages = await loadLanguages(settings);
  const unsent: MailToken[] = [];
  // Once the server itself fails, each further mail would only wait for the same timeout.
  let outage: unknown;

  async function deliverOne({ user, row, url: link }: StoredLink): Promise<IssuedLink> {
    const { username } = user;
    const { address } = row;
    const expiresAt = row.expiresAt.toISOString();
    if (address === '') return { username, delivery: 'link', link, expiresAt };
    const t = translatorFor(languages, user);
    const words = { username, link, organisation: settings.organisation.name };
    const letter = { subject: t(`mail.${kind}.subject`, words), text: t(`mail.${kind}.text`, words) };
    try {
      if (outage) throw outage;
      await sendMail(settings, address, letter);
      return { username, delivery: 'mailed', address, expiresAt };
    } catch (error) {
      if (!isAboutOneMail(error)) outage = error;
      unsent.push(row);
      return { username, delivery: 'failed', address, problem: messageOf(error) };
    }
  }

  const items: IssuedLink[] = [];
  for (const group of batches(links, SENT_AT_ONCE)) items.push(...(await Promise.all(group.map(deliverOne))));
  if (unsent.length > 0) await withdraw(context, admin, unsent);
  return { items, failed: unsent.length };
}

/** The administrator's language says nothing of the reader's. */
function translatorFor({ offered, translator }: Languages, { attributes }: UserView): Translate {
  const wish = primaryOf((attributes.preferredLanguage ?? attributes.locale)?.[0] ?? '');
  return translator((offered.find(({ tag }) => primaryOf(tag) === wish) ?? offered[0])?.tag ?? 'en');
}

async function withdraw(context: AdminContext, admin: Administrator, rows: MailToken[]): Promise<void> {
  await commitChange(context, admin, async ({ client, audit }) => {
    await client.mailToken.deleteMany({ where: { hash: { in: rows.map(({ hash }) => hash) } } });
    for (const { userKey } of rows) audit({ type: 'user.link-unsent', user: userKey });
    return done(undefined);
  });
}
