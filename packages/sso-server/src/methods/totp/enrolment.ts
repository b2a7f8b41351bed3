// Sets up, renews and removes a person's own second factor.
import type { Account } from '../../directory/accounts/account.js';
import { recordEffect } from '../../directory/changes/effect.js';
import { readPasskeys } from '../../directory/records/passkeys.js';
import type { Hallpass } from '../../hallpass.js';
import { changeOwnUser, type Owner } from '../../portal/account/own-change.js';
import { newRecoveryCodes } from '../../portal/account/recovery-codes.js';
import { newTotpSecret, stepOf } from './codes.js';

export type EnrolmentResult =
  | { ok: true; recoveryCodes: string[]; stamp: string }
  | { ok: false; reason: 'wrong-code' }
  | { ok: false; reason: 'outdated' };

export async function beginEnrolment({
  vault,
}: Pick<Hallpass, 'vault'>): Promise<{ name: 'enrol'; sealedSecret: string }> {
  return { name: 'enrol', sealedSecret: await vault.seal(await newTotpSecret()) };
}

/**
 * `code` shows that the authenticator has the secret. `mayReplace` is for someone who has passed the present factor: a
 * page that was opened with the password alone must not undo a factor that was set up since. `mayJoinPasskey` says the same of a passkey.
 * Replacing a factor gives the user a new stamp, which ends all their sessions.
 */
export async function enrol(
  hallpass: Hallpass,
  owner: Owner,
  {
    sealedSecret,
    code,
    mayReplace,
    mayJoinPasskey,
  }: { sealedSecret: string; code: string; mayReplace: boolean; mayJoinPasskey: boolean },
): Promise<EnrolmentResult> {
  const step = await stepOf(await hallpass.vault.open(sealedSecret), code, hallpass.clock.now());
  if (step === undefined) return { ok: false, reason: 'wrong-code' };
  const { codes, hashes } = newRecoveryCodes();
  const totp = { secret: sealedSecret, step, recoveryCodes: hashes };
  const changed = await changeOwnUser(hallpass, owner, async (row, { client }) => {
    if (!mayJoinPasskey && (await readPasskeys(client, row.key)).length > 0) return undefined;
    return row.totpSecret === null || (mayReplace && row.totpSecret !== sealedSecret) ? { totp } : undefined;
  });
  return changed
    ? { ok: true, recoveryCodes: codes, stamp: changed.stamp }
    : { ok: false, reason: 'outdated' };
}

export async function recoveryCodesLeft(
  { database }: Pick<Hallpass, 'database'>,
  { key }: Account,
): Promise<number> {
  const row = await database.query((client) =>
    client.user.findUnique({ where: { key }, select: { recoveryCodes: true } }),
  );
  return JSON.parse(row?.recoveryCodes ?? '[]').length;
}

/** The old codes stop working. */
export async function renewRecoveryCodes(hallpass: Hallpass, owner: Owner): Promise<string[] | undefined> {
  const { codes, hashes } = newRecoveryCodes();
  const changed = await changeOwnUser(hallpass, owner, async ({ key, totpSecret }, change) => {
    if (totpSecret === null && (await readPasskeys(change.client, key)).length === 0) return undefined;
    await change.client.user.updateMany({ where: { key }, data: { recoveryCodes: JSON.stringify(hashes) } });
    recordEffect(change, { kind: 'user', name: key, action: 'update', details: ['recovery codes'] });
    return {};
  });
  return changed && codes;
}

/** Gives the user's new stamp, which ends all their sessions. Undefined if the owner's proof no longer stands. */
export async function removeSecondFactor(hallpass: Hallpass, owner: Owner): Promise<string | undefined> {
  return (await changeOwnUser(hallpass, owner, async () => ({ totp: null })))?.stamp;
}
