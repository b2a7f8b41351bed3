// Single-use links that are sent by mail, or passed on by an administrator. The database keeps only their hashes.
import type { Hallpass } from '../../hallpass.js';
import type { Client } from '../../stores/database/database.js';
import type { MailToken, User } from '../../stores/database/generated/sqlite/client.js';
import { DAY, HOUR } from '../../system/clock.js';
import { messageOf } from '../../system/errors.js';
import { hashOf, isIdentifier, newIdentifier } from '../../system/identifiers.js';
import { type Letter, sendMail } from '../../system/send-mail.js';
import type { WayBack } from './way-back.js';

/** `issued` is an administrator's invitation or reset link. People ask for the others themselves. */
const PATHS = {
  reset: '/account/new-password',
  confirm: '/account/confirm-mail',
  issued: '/account/set-password',
};
export type Purpose = keyof typeof PATHS;

const LIFETIMES = { reset: HOUR, confirm: DAY };
export type OwnPurpose = keyof typeof LIFETIMES;

interface LinkTerms extends Pick<MailToken, 'address' | 'expiresAt'> {
  purpose: Purpose;
  user: Pick<User, 'key' | 'stamp'>;
  wayBack?: WayBack | undefined;
}

/** Words the mail, in the language of whoever asked for it. */
export type Compose = (words: { username: string; link: string }) => Letter;

/** A stranger who uses these up blocks nobody: each link lasts at least the hour, so the mailbox then holds working ones. */
const LINKS_PER_HOUR = 3;

/** The URL works once the row is stored. */
export function newLink(
  settings: Hallpass['settings'],
  { user: { key: userKey, stamp }, wayBack, ...terms }: LinkTerms,
): { row: MailToken; url: string } {
  const token = newIdentifier('M');
  const returnTo = wayBack ? JSON.stringify(wayBack) : null;
  return {
    row: { ...terms, hash: hashOf(token), userKey, stamp, returnTo, issuerRights: null },
    url: `${settings.url}${PATHS[terms.purpose]}?token=${token}`,
  };
}

/** `throttled` if this user, or for a confirmation this address, has had enough mail for now. */
export async function mailLink(
  {
    settings,
    stores,
    database,
    clock,
    logger,
  }: Pick<Hallpass, 'clock' | 'database' | 'logger' | 'settings' | 'stores'>,
  purpose: OwnPurpose,
  user: Pick<User, 'key' | 'username' | 'stamp'>,
  address: string,
  compose: Compose,
  wayBack?: WayBack,
): Promise<'sent' | 'throttled' | 'failed'> {
  const rations = [`mails-user:${purpose} ${user.key}`];
  if (purpose === 'confirm') rations.push(`mails-address:${address.toLowerCase()}`);
  for (const ration of rations) {
    if ((await stores.shortTerm.add(ration, 1, HOUR)) > LINKS_PER_HOUR) return 'throttled';
  }

  const expiresAt = new Date(clock.now() + LIFETIMES[purpose]);
  const { row: data, url: link } = newLink(settings, { purpose, user, address, expiresAt, wayBack });
  await database.query((client) => client.mailToken.createMany({ data }));
  const letter = compose({ username: user.username, link });
  try {
    await sendMail(settings, address, letter);
    return 'sent';
  } catch (error) {
    logger.error({ user: user.key, purpose }, `A mail could not be sent: ${messageOf(error)}`);
    await Promise.all(rations.map((ration) => stores.shortTerm.add(ration, -1, HOUR)));
    return 'failed';
  }
}

/** Only reads: mail scanners open links too. A link dies with the stamp, and when the user's address changes. */
export async function findLink(
  client: Client,
  now: number,
  purpose: Purpose,
  token: string,
): Promise<(MailToken & { user: User }) | undefined> {
  if (!isIdentifier(token, 'M')) return undefined;
  const link = await client.mailToken.findUnique({ where: { hash: hashOf(token) }, include: { user: true } });
  // Negated, so that a time which cannot be read counts as past.
  if (link?.purpose !== purpose || !(now < link.expiresAt.getTime())) return undefined;
  const { stamp, mail, pendingMail } = link.user;
  const isTheirs =
    purpose === 'confirm' ? link.address === pendingMail : ['', mail].includes(link.address.toLowerCase());
  return link.stamp === stamp && isTheirs ? link : undefined;
}
