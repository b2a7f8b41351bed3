// Checks a TOTP or recovery code, and uses it up. The database decides a race, so it holds across nodes.
import type { Hallpass } from '../../hallpass.js';
import { hashOfRecoveryCode, plainCode } from '../../portal/account/recovery-codes.js';
import { SECOND } from '../../system/clock.js';
import { CODE_LIMITS, type CodeKind, type CodeLimit, codeCounter } from './code-limits.js';
import { stepOf } from './codes.js';

export type CodeResult =
  | { ok: true; kind: CodeKind }
  /** With `retryAfter`, in seconds, the code was not looked at. */
  | { ok: false; retryAfter?: number };

export function kindOf(code: string): CodeKind {
  return /^\d*$/.test(plainCode(code)) ? 'totp' : 'recovery-code';
}

export async function checkCode(
  hallpass: Pick<Hallpass, 'clock' | 'database' | 'stores' | 'vault'>,
  key: string,
  code: string,
): Promise<CodeResult> {
  const { database, stores, vault, clock } = hallpass;
  const row = await database.query((client) =>
    client.user.findUnique({ where: { key }, select: { totpSecret: true, version: true } }),
  );
  if (!row) return { ok: false };
  const kind = kindOf(code);
  const sealed = kind === 'totp' ? row.totpSecret : undefined;
  // Someone with only passkeys has recovery codes, and no secret.
  if (sealed === null) return { ok: false };
  // The secret is opened before the try is counted, so that a missing secret key costs no tries. Recovery codes need no key.
  const secret = sealed && (await vault.open(sealed));

  const count = (limit: CodeLimit, by: number): Promise<number> =>
    stores.shortTerm.add(codeCounter(kind, limit, { ...row, key }), by, limit.window);
  // Each try counts as a failure until it proves right, so that parallel guesses cannot pass the limit.
  for (const limit of CODE_LIMITS) {
    if ((await count(limit, 1)) > limit.failures) return { ok: false, retryAfter: limit.window / SECOND };
  }

  const isGood =
    sealed && secret
      ? await spendStep(hallpass, key, sealed, await stepOf(secret, code, clock.now()))
      : await spendRecoveryCode(hallpass, key, code);
  if (!isGood) return { ok: false };
  await Promise.all(CODE_LIMITS.map((limit) => count(limit, -1)));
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
