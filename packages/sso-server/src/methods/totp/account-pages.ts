// The pages for setting up an authenticator, getting new recovery codes, and turning the second factor off.
import type Router from '@koa/router';
import type { Context } from 'koa';
import type { Account } from '../../directory/accounts/account.js';
import { readForm } from '../../http/form.js';
import { browserId, isOwnForm } from '../../http/form-token.js';
import type { Site } from '../../http/site.js';
import { backToAccount, showOutcome } from '../../portal/account/form-page.js';
import { showRecoveryCodes } from '../../portal/account/recovery-codes.js';
import {
  type Confirmed,
  type SensitiveChange,
  sensitiveRoutes,
} from '../../portal/account/sensitive-page.js';
import { beginSetUp, restartWithFactorsLeft } from '../../portal/account/strongest-factor.js';
import { addSecondFactor, restartBrowserSession } from '../../portal/browser-session.js';
import { type FormError, formError } from '../../portal/form-errors.js';
import type { FormFields } from '../../portal/login/login-request.js';
import { findPending, finishPending, type Pending } from '../../portal/login/pending.js';
import type { Portal } from '../../portal/portal.js';
import { requireLogin } from '../../portal/require-login.js';
import { beginEnrolment, enrol, removeSecondFactor, renewRecoveryCodes } from './enrolment.js';
import { askToEnrol } from './enrolment-forms.js';

export function totpRoutes(router: Router, site: Portal): void {
  sensitiveRoutes(router, site, [setUpFactor, renewCodes, turnOffFactor]);
  router.post('/account/enrol', (ctx) => enrolPage(site, ctx));
}

function enrolForm(
  { basePath }: Pick<Site, 'basePath'>,
  { id }: Pending,
): FormFields & { required: boolean } {
  return { hidden: [['pending', id]], action: `${basePath}/account/enrol`, required: false };
}

/** Each of these changes gives out recovery codes or takes a factor away, so none may be easier than the passkey. */
function hasPasskey(account: Account): boolean {
  return account.hasPasskey;
}

/** It replaces the authenticator of someone who has one. */
const setUpFactor: SensitiveChange = {
  name: 'second-factor',
  needsStrongest: hasPasskey,
  isOffered: (site: Site): Promise<boolean> => site.vault.hasKey(),
  async perform(site: Site, ctx: Context, { login }: Confirmed): Promise<undefined> {
    const stage = await beginEnrolment(site);
    const pending = await beginSetUp(site, ctx, login, stage);
    await askToEnrol(site, ctx, { account: login.account, ...stage }, enrolForm(site, pending));
    return undefined;
  },
};

async function enrolPage(site: Site, ctx: Context): Promise<void> {
  const login = await requireLogin(site, ctx, '/account');
  if (login === undefined) return;
  const { account, session } = login;
  const startOver = (): undefined => showOutcome(site, ctx, 'enrol-expired', '/account');
  const form = await readForm(ctx);
  const pending = await findPending(site, browserId(site, ctx), form.get('pending') ?? '');
  if (!isOwnForm(site, ctx, form) || pending?.account.key !== account.key) return startOver();
  const { sealedSecret, confirmedWith } = pending.stage;
  if (sealedSecret === undefined) return startOver();

  const result = await enrol(
    site,
    { account, address: site.addressOf(ctx) },
    {
      sealedSecret,
      code: form.get('code') ?? '',
      mayReplace: session.secondFactor,
      mayJoinPasskey: confirmedWith === 'passkey',
    },
  );
  if (!result.ok) {
    if (result.reason === 'outdated') return startOver();
    return askToEnrol(site, ctx, { account, sealedSecret }, enrolForm(site, pending), result);
  }
  await finishPending(site, pending);
  // A first authenticator leaves the stamp as it is. Replacing one changes it.
  const { stamp } = result;
  if (stamp === account.stamp) await addSecondFactor(site, ctx, login, ['totp']);
  else await restartBrowserSession(site, ctx, login, { stamp, secondFactor: true });
  showRecoveryCodes(site, ctx, result.recoveryCodes);
}

const renewCodes: SensitiveChange = {
  name: 'recovery-codes',
  needsStrongest: hasPasskey,
  isOffered: (_site: Site, account: Account): boolean => account.hasSecondFactor,
  async perform(site: Site, ctx: Context, { owner }: Confirmed): Promise<FormError | undefined> {
    const codes = await renewRecoveryCodes(site, owner);
    if (codes === undefined) return formError('outdated');
    showRecoveryCodes(site, ctx, codes);
    return undefined;
  },
};

const turnOffFactor: SensitiveChange = {
  name: 'second-factor-off',
  needsStrongest: hasPasskey,
  isOffered: (_site: Site, account: Account): boolean =>
    account.hasTotp && (account.hasPasskey || !account.requiresSecondFactor),
  async perform(site: Site, ctx: Context, { login, owner }: Confirmed): Promise<FormError | undefined> {
    const stamp = await removeSecondFactor(site, owner);
    if (stamp === undefined) return formError('outdated');
    await restartWithFactorsLeft(site, ctx, login, stamp);
    return backToAccount(site, ctx, 'factor-off');
  },
};
