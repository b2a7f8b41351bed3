// What the pages that add or remove a second factor share, so that a weaker factor never opens the way round a stronger.
import type { Context } from 'koa';
import type { Account } from '../../directory/accounts/account.js';
import { isUsable } from '../../directory/accounts/standing.js';
import { methodsOf } from '../../directory/services/assurance.js';
import { browserId } from '../../http/form-token.js';
import type { Site } from '../../http/site.js';
import type { Login } from '../../sessions/login.js';
import { newIdentifier } from '../../system/identifiers.js';
import { restartBrowserSession } from '../browser-session.js';
import { type Pending, type Stage, savePending } from '../login/pending.js';

export function strongestFactorOf({
  hasPasskey,
  hasTotp,
}: Pick<Account, 'hasPasskey' | 'hasTotp'>): 'passkey' | 'totp' | 'none' {
  if (hasPasskey) return 'passkey';
  return hasTotp ? 'totp' : 'none';
}

/** Keeps a confirmation until the factor is set up. The stage gains `confirmedWith`, the strongest factor at this time. */
export async function beginSetUp(
  site: Site,
  ctx: Context,
  { account, session }: Login,
  stage: Stage,
): Promise<Pending> {
  const pending = {
    id: newIdentifier('P'),
    browser: browserId(site, ctx),
    account,
    methods: methodsOf(session),
    stage: { ...stage, confirmedWith: strongestFactorOf(account) },
    choices: { rememberMe: false, warn: false },
  };
  await savePending(site, pending);
  return pending;
}

/**
 * After a factor is removed, this browser's new session counts only the kinds of factor that the account still has.
 * Someone who had shown nothing else gets none, and signs in again.
 */
export async function restartWithFactorsLeft(
  site: Site,
  ctx: Context,
  login: Login,
  stamp: string,
): Promise<void> {
  const account = await site.accounts.find(login.account.key);
  if (!isUsable(account, stamp)) return;
  const stands = new Map([
    ['passkey', account.hasPasskey],
    ['totp', account.hasTotp],
    ['recovery-code', account.hasSecondFactor],
  ]);
  const methods = methodsOf(login.session).filter((method) => stands.get(method) !== false);
  if (methods.length === 0) return;
  const secondFactor = methods.some((method) => stands.has(method));
  await restartBrowserSession(
    site,
    ctx,
    { ...login, session: { ...login.session, methods } },
    { stamp, secondFactor },
  );
}
