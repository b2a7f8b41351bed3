// Checks a TOTP or recovery code, and uses it up. The database decides a race, so it holds across nodes.
import type { Hallpass } from '../../hallpass.js';
import { DAY, MINUTE, SECOND } from '../../system/clock.js';
import { plainCode, stepOf } from './codes.js';
import { hashOfRecoveryCode } from './recovery-codes.js';

export type CodeResult =
  | { ok: true; kind: 'totp' | 'recovery-code' }
  /** With `retryAfter`, in seconds, the code was not looked at. */
  | { ok: false; retryAfter?: number };

/**
 * Only someone who has the password or a session gets this far, so a hard limit lets no stranger lock anyone out.
 * A change to the user, such as a new password, starts the first two counts again. The last one goes by the secret, so
 * that whoever controls the mailbox cannot buy more and more guesses with password resets.
 */
const LIMITS = [
  { failures: 5, window: 15 * MINUTE, per: 'version' },
  { failures: 20, window: DAY, per: 'version' },
  { failures: 40, window: DAY, per: 'totpSecret' },
] as const;

export async function checkCode(
  hallpass: Pick<Hallpass, 'clock' | 'database' | 'stores' | 'vault'>,
  key: string,
  code: string,
): Promise<CodeResult> {
  const { database, stores, vault, clock } = hallpass;
  const row = await database.query((client) =>
    client.user.findUnique({ where: { key }, select: { totpSecret: true, version: true } }),
  );
  if (!row?.totpSecret) return { ok: false };
  const kind = /^\d*$/.test(plainCode(code)) ? 'totp' : 'recovery-code';
  // The secret is opened before the try is counted, so that a missing secret key costs no tries. Recovery codes need no key.
  const secret = kind === 'totp' ? await vault.open(row.totpSecret) : undefined;

  const count = ({ window, per }: (typeof LIMITS)[number], by: number): Promise<number> =>
    stores.shortTerm.add(`codes:${kind} ${window} ${row[per]} ${key}`, by, window);
  // Each try counts as a failure until it proves right, so that parallel guesses cannot pass the limit.
  for (const limit of LIMITS) {
    if ((await count(limit, 1)) > limit.failures) return { ok: false, retryAfter: limit.window / SECOND };
  }

  const isGood =
    secret === undefined
      ? await spendRecoveryCode(hallpass, key, code)
      : await spendStep(hallpass, key, row.totpSecret, await stepOf(secret, code, clock.now()));
  if (!isGood) return { ok: false };
  await Promise.all(LIMITS.map((limit) => count(limit, -1)));
  return { ok: true, kind };
}

async function spendStep(
  { database }: Pick<Hallpass, 'database'>,
  key: string,
  totpSecret: string,
  step: number | undefined,
): Promise<boolean> {
  if (step === undefined) return false;
  const where = { key, totpSecret, OR: [{ totpStep: null }, { totpStep: { lt: step } }] };
  const { count } = await database.query((client) =>
    client.user.updateMany({ where, data: { totpStep: step } }),
  );
  return count === 1;
}

function spendRecoveryCode(
  { database }: Pick<Hallpass, 'database'>,
  key: string,
  code: string,
): Promise<boolean> {
  return database.transaction(async (client) => {
    const row = await client.user.findUnique({ where: { key }, select: { recoveryCodes: true } });
    const unused = new Set<string>(JSON.parse(row?.recoveryCodes ?? '[]'));
    if (!unused.delete(hashOfRecoveryCode(code))) return false;
    await client.user.updateMany({ where: { key }, data: { recoveryCodes: JSON.stringify([...unused]) } });
    return true;
  });
}
