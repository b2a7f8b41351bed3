// Reads and changes a person's own passkeys.
import type { Account } from '../../directory/accounts/account.js';
import {
  MOST_PASSKEYS,
  type PasskeyEntry,
  readPasskeys,
  shortIdOf,
} from '../../directory/records/passkeys.js';
import type { Hallpass } from '../../hallpass.js';
import { changeOwnUser, type Owner } from '../../portal/account/own-change.js';
import { newRecoveryCodes } from '../../portal/account/recovery-codes.js';
import { strongestFactorOf } from '../../portal/account/strongest-factor.js';

export async function ownPasskeys(
  { database }: Pick<Hallpass, 'database'>,
  { key, hasPasskey }: Account,
): Promise<PasskeyEntry[]> {
  return hasPasskey ? database.query((client) => readPasskeys(client, key)) : [];
}

/** The last one stays if the account could not do without it. */
export function mayRemovePasskey(account: Account, passkeys: PasskeyEntry[]): boolean {
  return (
    passkeys.length > 1 || !(account.requiresPasskey || (account.requiresSecondFactor && !account.hasTotp))
  );
}

/**
 * `confirmedWith` is the strongest factor that the account had when its owner asked: a page that was opened with less must
 * not get round a factor that was set up since. A first second factor comes with recovery codes.
 */
export async function addPasskey(
  hallpass: Hallpass,
  owner: Owner,
  passkey: PasskeyEntry,
  confirmedWith: string | undefined,
): Promise<{ recoveryCodes: string[] | undefined } | undefined> {
  const { codes, hashes } = newRecoveryCodes();
  const changed = await changeOwnUser(hallpass, owner, async ({ key, totpSecret }, { client }) => {
    const stored = await readPasskeys(client, key);
    const strongest = strongestFactorOf({ hasPasskey: stored.length > 0, hasTotp: totpSecret !== null });
    if (strongest !== confirmedWith || stored.length >= MOST_PASSKEYS) return undefined;
    return { passkeys: [...stored, passkey], recoveryCodes: hashes };
  });
  return changed && { recoveryCodes: changed.recoveryCodes === JSON.stringify(hashes) ? codes : undefined };
}

export async function renamePasskey(
  hallpass: Hallpass,
  owner: Owner,
  id: string,
  name: string,
): Promise<boolean> {
  const changed = await changeOwnUser(hallpass, owner, async ({ key }, { client }) => {
    const stored = await readPasskeys(client, key);
    if (!stored.some((one) => shortIdOf(one) === id)) return undefined;
    return { passkeys: stored.map((one) => (shortIdOf(one) === id ? { ...one, name } : one)) };
  });
  return changed !== undefined;
}

/** Gives the user's new stamp, which ends all their sessions. */
export async function removeOwnPasskey(
  hallpass: Hallpass,
  owner: Owner,
  id: string,
): Promise<string | undefined> {
  const changed = await changeOwnUser(hallpass, owner, async ({ key }, { client }) => {
    const stored = await readPasskeys(client, key);
    const passkeys = stored.filter((one) => shortIdOf(one) !== id);
    return passkeys.length < stored.length ? { passkeys } : undefined;
  });
  return changed?.stamp;
}
