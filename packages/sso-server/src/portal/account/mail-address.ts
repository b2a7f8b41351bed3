// A person's own mail address. It stays in `pendingMail`, which no app is told, until they have confirmed it.
import { z } from 'zod';
import { type Account, type Attributes, DATABASE_REALM, userKey } from '../../directory/accounts/account.js';
import type { Service } from '../../directory/services/registry.js';
import type { Hallpass } from '../../hallpass.js';
import { type Compose, findLink, mailLink } from './mail-links.js';
import { changeOwnUser, type Owner } from './own-change.js';

export const mailAddress = z.string().trim().max(254).pipe(z.email());

export type AddressConfirmation =
  | { ok: true; mail: string; former: string | undefined }
  | { ok: false; reason: 'bad-link' | 'address-taken' };

function isMailable({ settings }: Pick<Hallpass, 'settings'>, account: Account): boolean {
  return settings.mail.url !== undefined && account.realm === DATABASE_REALM;
}

export function mayAddAddress(hallpass: Pick<Hallpass, 'settings'>, account: Account): boolean {
  return isMailable(hallpass, account) && !account.attributes.mail;
}

export function mayReplaceAddress(
  hallpass: Pick<Hallpass, 'settings' | 'registry'>,
  account: Account,
): boolean {
  return isMailable(hallpass, account) && Boolean(account.attributes.mail) && areReplaceable(hallpass);
}

function areReplaceable({ settings, registry }: Pick<Hallpass, 'settings' | 'registry'>): boolean {
  return settings.mailChange && !registry.all().some(dependsOnAddress);
}

/** With a new address a person would be someone else to such a service, or would slip past its rule. */
function dependsOnAddress({ usernameAttribute, saml, access }: Service): boolean {
  const isNameId = saml?.nameId === 'emailAddress' && usernameAttribute === undefined && !saml.plainNameId;
  return usernameAttribute === 'mail' || isNameId || access?.reject?.attributes.mail !== undefined;
}

/** Asking for the address that one has already takes back an earlier request, and its link. */
export async function proposeAddress(
  hallpass: Hallpass,
  owner: Owner,
  typed: string,
  compose: Compose,
): Promise<'sent' | 'kept' | 'bad-address' | 'outdated' | 'mail-throttled' | 'mail-failed'> {
  const address = mailAddress.safeParse(typed).data;
  if (address === undefined) return 'bad-address';
  const row = await changeOwnUser(hallpass, owner, async ({ mail }) => {
    if (mail && !areReplaceable(hallpass)) return undefined;
    return { pendingMail: mail === address.toLowerCase() ? null : address };
  });
  if (row === undefined) return 'outdated';
  if (row.pendingMail === null) return 'kept';
  const result = await mailLink(hallpass, 'confirm', row, address, compose);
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
): Promise<AddressConfirmation> {
  let result: AddressConfirmation = { ok: false, reason: 'bad-link' };
  const changed = await changeOwnUser(hallpass, owner, async (row, { client, now }) => {
    const link = await findLink(client, now.getTime(), 'confirm', token);
    if (link?.userKey !== row.key || (row.mail && !areReplaceable(hallpass))) return undefined;
    // People may sign in by address, so it must not be another's user name either.
    const where = {
      key: { not: row.key },
      OR: [{ mail: link.address.toLowerCase() }, { key: userKey(link.address) }],
    };
    if ((await client.user.count({ where })) > 0) {
      result = { ok: false, reason: 'address-taken' };
      return undefined;
    }
    const attributes: Attributes = JSON.parse(row.attributes);
    const [former, ...others] = attributes.mail ?? [];
    result = { ok: true, mail: link.address, former };
    const mail = [
      link.address,
      ...others.filter((other) => other.toLowerCase() !== link.address.toLowerCase()),
    ];
    return { attributes: { ...JSON.parse(row.attributes), mail } };
  });
  return changed || !result.ok ? result : { ok: false, reason: 'bad-link' };
}
