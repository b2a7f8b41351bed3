// The pages for setting up an authenticator, getting new recovery codes, and turning the second factor off.
import type { Context } from 'koa';
import type { Account } from '../../accounts/account.js';
import {
  beginEnrolment,
  enrol,
  removeSecondFactor,
  renewRecoveryCodes,
} from '../../accounts/second-factor/enrolment.js';
import {
  findPending,
  finishPending,
  type Pending,
  savePending,
} from '../../accounts/second-factor/pending.js';
import { addSecondFactor, restartBrowserSession } from '../browser-session.js';
import { readForm } from '../form.js';
import { browserId, isOwnForm } from '../form-token.js';
import { askToEnrol, type Carried, showRecoveryCodes } from '../login/factor-forms.js';
import { type Setback, setback } from '../login/problems.js';
import { requireLogin } from '../login/require-login.js';
import type { Site } from '../site.js';
import { backToAccount, showOutcome } from './form-page.js';
import type { Confirmed, SensitiveChange } from './sensitive-page.js';

function enrolForm({ id }: Pending): Carried & { required: boolean } {
  return { hidden: [['pending', id]], required: false };
}

/** It replaces the authenticator of someone who has one. */
export const setUpFactor: SensitiveChange = {
  name: 'second-factor',
  isOffered: (site: Site): Promise<boolean> => site.vault.hasKey(),
  async perform(site: Site, ctx: Context, { login: { account } }: Confirmed): Promise<undefined> {
    const stage = await beginEnrolment(site);
    const choices = { rememberMe: false, warn: false };
    const pending = await savePending(site, { browser: browserId(site, ctx), account, stage, choices });
    await askToEnrol(site, ctx, { account, ...stage }, enrolForm(pending));
    return undefined;
  },
};

export async function enrolPage(site: Site, ctx: Context): Promise<void> {
  const login = await requireLogin(site, ctx, '/account');
  if (login === undefined) return;
  const { account, session } = login;
  const startOver = (): undefined => showOutcome(site, ctx, 'enrol-expired', '/account');
  const form = await readForm(ctx);
  const pending = await findPending(site, browserId(site, ctx), form.get('pending') ?? '');
  if (!isOwnForm(site, ctx, form) || pending?.account.key !== account.key) return startOver();
  if (pending.stage.name !== 'enrol') return startOver();

  const { sealedSecret } = pending.stage;
  const result = await enrol(
    site,
    { account, address: site.addressOf(ctx) },
    { sealedSecret, code: form.get('code') ?? '', mayReplace: session.secondFactor },
  );
  if (!result.ok) {
    if (result.reason === 'outdated') return startOver();
    return askToEnrol(site, ctx, { account, sealedSecret }, enrolForm(pending), result);
  }
  await finishPending(site, pending);
  // A first authenticator leaves the stamp as it is. Replacing one changes it.
  const { stamp } = result;
  if (stamp === account.stamp) await addSecondFactor(site, ctx, login);
  else await restartBrowserSession(site, ctx, login, { stamp, secondFactor: true });
  showRecoveryCodes(site, ctx, result.recoveryCodes);
}

export const renewCodes: SensitiveChange = {
  name: 'recovery-codes',
  isOffered: (_site: Site, account: Account): boolean => account.hasSecondFactor,
  async perform(site: Site, ctx: Context, { owner }: Confirmed): Promise<Setback | undefined> {
    const codes = await renewRecoveryCodes(site, owner);
    if (codes === undefined) return setback('outdated');
    showRecoveryCodes(site, ctx, codes);
    return undefined;
  },
};

export const turnOffFactor: SensitiveChange = {
  name: 'second-factor-off',
  isOffered: (_site: Site, account: Account): boolean =>
    account.hasSecondFactor && !account.requiresSecondFactor,
  async perform(site: Site, ctx: Context, { login, owner }: Confirmed): Promise<Setback | undefined> {
    const stamp = await removeSecondFactor(site, owner);
    if (stamp === undefined) return setback('outdated');
    await restartBrowserSession(site, ctx, login, { stamp, secondFactor: false });
    return backToAccount(site, ctx, 'factor-off');
  },
};
