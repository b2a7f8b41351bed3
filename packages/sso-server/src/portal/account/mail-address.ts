// A person's own mail address. It stays in `pendingMail`, which no app is told, until they have confirmed it.
import { z } from 'zod';
import { type Account, DATABASE_REALM } from '../../directory/accounts/account.js';
import type { Hallpass } from '../../hallpass.js';
import { type Compose, findLink, mailLink } from './mail-links.js';
import { changeOwnUser, type Owner } from './own-change.js';

export const mailAddress = z.string().trim().max(254).pipe(z.email());

/** Apps may know a person by their address, so only an administrator replaces one. */
export function mayAddAddress({ settings }: Pick<Hallpass, 'settings'>, account: Account): boolean {
  return settings.mail.url !== undefined && account.realm === DATABASE_REALM && !account.attributes.mail;
}

export async function addAddress(
  hallpass: Hallpass,
  owner: Owner,
  typed: string,
  compose: Compose,
): Promise<'sent' | 'bad-address' | 'outdated' | 'mail-throttled' | 'mail-failed'> {
  const pendingMail = mailAddress.safeParse(typed).data;
  if (pendingMail === undefined) return 'bad-address';
  const row = await changeOwnUser(hallpass, owner, async ({ mail }) => (mail ? undefined : { pendingMail }));
  if (row === undefined) return 'outdated';
  const result = await mailLink(hallpass, 'confirm', row, pendingMail, compose);
  return result === 'sent' ? result : `mail-${result}`;
}

/** The address that a link would confirm, if the link works and was sent for this user. */
export async function findUnconfirmed(
  { database, clock }: Pick<Hallpass, 'clock' | 'database'>,
  key: string,
  token: string,
): Promise<string | undefined> {
  const link = await database.query((client) => findLink(client, clock.now(), 'confirm', token));
  return link?.userKey === key ? link.address : undefined;
}

/**
 * It takes the link and the account's own session. With the link alone, someone could register with a victim's address,
 * and one careless click would hand them that address in every app.
 */
export async function confirmAddress(
  hallpass: Hallpass,
  owner: Owner,
  token: string,
): Promise<'confirmed' | 'bad-link' | 'address-taken'> {
  let refusal: 'bad-link' | 'address-taken' = 'bad-link';
  const changed = await changeOwnUser(hallpass, owner, async (row, { client, now }) => {
    const link = await findLink(client, now.getTime(), 'confirm', token);
    if (link?.userKey !== row.key) return undefined;
    if ((await client.user.count({ where: { mail: link.address.toLowerCase() } })) === 0) {
      return { attributes: { ...JSON.parse(row.attributes), mail: link.address } };
    }
    refusal = 'address-taken';
    return undefined;
  });
  return changed ? 'confirmed' : refusal;
}
