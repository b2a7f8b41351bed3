// Checks a TOTP or recovery code, and uses it up. The database decides a race, so it holds across nodes.
import { DAY, MINUTE, SECOND } from '../../clock.js';
import type { Hallpass } from '../../hallpass.js';
import { hashOfRecoveryCode } from './recovery-codes.js';
import { plainCode, stepOf } from './totp.js';

export type CodeResult =
  | { ok: true; kind: 'totp' | 'recovery-code' }
  /** With `retryAfter`, in seconds, the code was not looked at. */
  | { ok: false; retryAfter?: number };

/** Only someone who has the password or a session gets this far, so a hard limit lets no stranger lock anyone out. */
const LIMITS = [
  { failures: 5, window: 15 * MINUTE },
  { failures: 20, window: DAY },
];

export async function checkCode(hallpass: Hallpass, key: string, code: string): Promise<CodeResult> {
  const { database, stores, vault, clock } = hallpass;
  const row = await database.query((client) =>
    client.user.findUnique({ where: { key }, select: { totpSecret: true, version: true } }),
  );
  if (!row?.totpSecret) return { ok: false };
  const kind = /^\d*$/.test(plainCode(code)) ? 'totp' : 'recovery-code';
  // The secret is opened before the try is counted, so that a missing secret key costs no tries. Recovery codes need no key.
  const secret = kind === 'totp' ? await vault.open(row.totpSecret) : undefined;

  const count = (window: number, by: number): Promise<number> =>
    stores.shortTerm.add(`codes:${kind} ${window} ${row.version} ${key}`, by, window);
  // Each try counts as a failure until it proves right, so that parallel guesses cannot pass the limit.
  for (const { failures, window } of LIMITS) {
    if ((await count(window, 1)) > failures) return { ok: false, retryAfter: window / SECOND };
  }

  const isGood =
    secret === undefined
      ? await spendRecoveryCode(hallpass, key, code)
      : await spendStep(hallpass, key, row.totpSecret, await stepOf(secret, code, clock.now()));
  if (!isGood) return { ok: false };
  await Promise.all(LIMITS.map(({ window }) => count(window, -1)));
  return { ok: true, kind };
}

async function spendStep(
  { database }: Hallpass,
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

function spendRecoveryCode({ database }: Hallpass, key: string, code: string): Promise<boolean> {
  return database.transaction(async (client) => {
    const row = await client.user.findUnique({ where: { key }, select: { recoveryCodes: true } });
    const unused = new Set<string>(JSON.parse(row?.recoveryCodes ?? '[]'));
    if (!unused.delete(hashOfRecoveryCode(code))) return false;
    await client.user.updateMany({ where: { key }, data: { recoveryCodes: JSON.stringify([...unused]) } });
    return true;
  });
}
