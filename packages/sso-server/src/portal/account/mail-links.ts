// Single-use links that are sent by mail. The database keeps only their hashes.
import type { Hallpass } from '../../hallpass.js';
import type { Client } from '../../stores/database/database.js';
import type { MailToken, User } from '../../stores/database/generated/sqlite/client.js';
import { DAY, HOUR } from '../../system/clock.js';
import { messageOf } from '../../system/errors.js';
import { hashOf, isIdentifier, newIdentifier } from '../../system/identifiers.js';
import { type Letter, sendMail } from '../../system/send-mail.js';

const LINKS = {
  reset: { path: '/account/new-password', lifetime: HOUR },
  confirm: { path: '/account/confirm-mail', lifetime: DAY },
};
export type Purpose = keyof typeof LINKS;

/** Words the mail, in the language of whoever asked for it. */
export type Compose = (words: { username: string; link: string }) => Letter;

/** A stranger who uses these up blocks nobody: each link lasts at least the hour, so the mailbox then holds working ones. */
const LINKS_PER_HOUR = 3;

/** `throttled` if this user, or for a confirmation this address, has had enough mail for now. */
export async function mailLink(
  {
    settings,
    stores,
    database,
    clock,
    logger,
  }: Pick<Hallpass, 'clock' | 'database' | 'logger' | 'settings' | 'stores'>,
  purpose: Purpose,
  user: Pick<User, 'key' | 'username' | 'stamp'>,
  address: string,
  compose: Compose,
): Promise<'sent' | 'throttled' | 'failed'> {
  const rations = [`mails-user:${purpose} ${user.key}`];
  if (purpose === 'confirm') rations.push(`mails-address:${address.toLowerCase()}`);
  for (const ration of rations) {
    if ((await stores.shortTerm.add(ration, 1, HOUR)) > LINKS_PER_HOUR) return 'throttled';
  }

  const token = newIdentifier('M');
  const { path, lifetime } = LINKS[purpose];
  const expiresAt = new Date(clock.now() + lifetime);
  const data = { hash: hashOf(token), purpose, userKey: user.key, stamp: user.stamp, address, expiresAt };
  await database.query((client) => client.mailToken.createMany({ data }));
  const letter = compose({ username: user.username, link: `${settings.url}${path}?token=${token}` });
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
  const isTheirs = purpose === 'reset' ? link.address.toLowerCase() === mail : link.address === pendingMail;
  return link.stamp === stamp && isTheirs ? link : undefined;
}
