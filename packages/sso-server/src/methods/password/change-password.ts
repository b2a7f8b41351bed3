// A new password: chosen by someone who knows the old one, or who holds a mailed link.
import {
  type Attributes,
  DATABASE_REALM,
  isPossibleName,
  userKey,
} from '../../directory/accounts/account.js';
import { newPasswordProblem, type PasswordProblem } from '../../directory/hashes/policy.js';
import type { Hallpass } from '../../hallpass.js';
import { type Compose, mailLink } from '../../portal/account/mail-links.js';
import { changeOwnUser, type Owner } from '../../portal/account/own-change.js';
import type { WayBack } from '../../portal/account/way-back.js';

export type PasswordChange =
  { ok: true; stamp: string } | { ok: false; reason: PasswordProblem | 'still-temporary' | 'outdated' };

/** Several accounts may share one address. */
const MOST_ACCOUNTS = 5;

/** The new stamp ends all sessions and all mailed links, even if the password is the old one. The second factor stays. */
export async function changePassword(
  hallpass: Hallpass,
  owner: Owner,
  password: string,
): Promise<PasswordChange> {
  const problem = await newPasswordProblem(password, [
    owner.account.key,
    hallpass.settings.organisation.name,
  ]);
  if (problem) return { ok: false, reason: problem };
  if (await isTemporaryPassword(hallpass, owner, password)) return { ok: false, reason: 'still-temporary' };
  const credential = { hash: await hallpass.passwords.hash(password) };
  const row = await changeOwnUser(hallpass, owner, async () => ({ credential }));
  return row ? { ok: true, stamp: row.stamp } : { ok: false, reason: 'outdated' };
}

/** Someone else knows a temporary password, so it must not become the lasting one. */
async function isTemporaryPassword(
  { database, passwords }: Pick<Hallpass, 'database' | 'passwords'>,
  { account: { key } }: Owner,
  password: string,
): Promise<boolean> {
  const row = await database.query((client) =>
    client.user.findUnique({ where: { key, temporaryPassword: true }, select: { passwordHash: true } }),
  );
  return row?.passwordHash ? passwords.verify(row.passwordHash, password) : false;
}

/** Mails a link to the stored address of each account that has this name or address. The caller must not wait for it. */
export async function mailResetLinks(
  hallpass: Hallpass,
  nameOrAddress: string,
  compose: Compose,
  wayBack: WayBack | undefined,
): Promise<void> {
  if (!isPossibleName(nameOrAddress)) return;
  const key = userKey(nameOrAddress);
  const users = await hallpass.database.query((client) =>
    client.user.findMany({
      where: { OR: [{ key }, { mail: key }], realm: DATABASE_REALM, disabled: false, locked: false },
      orderBy: { createdAt: 'asc' },
      take: MOST_ACCOUNTS,
    }),
  );
  for (const user of users) {
    const attributes: Attributes = JSON.parse(user.attributes);
    const address = user.mail && attributes.mail?.[0]?.trim();
    if (!address) logNoLink(hallpass, user.key, 'the user has no "mail" attribute');
    else if ((await mailLink(hallpass, 'reset', user, address, compose, wayBack)) === 'throttled') {
      logNoLink(hallpass, user.key, 'the user has had as many as an hour allows');
    }
  }
  if (users.length > 0) return;
  const passedOver = await hallpass.database.query((client) => client.user.findUnique({ where: { key } }));
  if (passedOver?.realm === DATABASE_REALM) logNoLink(hallpass, key, 'the user is disabled or locked');
  else if (passedOver) logNoLink(hallpass, key, `the password is kept by realm "${passedOver.realm}"`);
}

/** The page tells the person nothing, so their administrator must be able to. An unknown name is never logged. */
function logNoLink({ logger }: Pick<Hallpass, 'logger'>, user: string, reason: string): void {
  logger.info({ user }, `No reset link was sent: ${reason}.`);
}
