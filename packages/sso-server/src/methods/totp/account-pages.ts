// The pages for setting up an authenticator, getting new recovery codes, and turning the second factor off.
import type Router from '@koa/router';
import type { Context } from 'koa';
import type { Account } from '../../directory/accounts/account.js';
import { methodsOf } from '../../directory/services/assurance.js';
import { readForm } from '../../http/form.js';
import { browserId, isOwnForm } from '../../http/form-token.js';
import type { Site } from '../../http/site.js';
import { backToAccount, showOutcome } from '../../portal/account/form-page.js';
import {
  type Confirmed,
  type SensitiveChange,
  sensitiveRoutes,
} from '../../portal/account/sensitive-page.js';
import { addSecondFactor, restartBrowserSession } from '../../portal/browser-session.js';
import { type FormError, formError } from '../../portal/form-errors.js';
import type { FormFields } from '../../portal/login/login-request.js';
import { findPending, finishPending, type Pending, savePending } from '../../portal/login/pending.js';
import type { Portal } from '../../portal/portal.js';
import { requireLogin } from '../../portal/require-login.js';
import { newIdentifier } from '../../system/identifiers.js';
import { beginEnrolment, enrol, removeSecondFactor, renewRecoveryCodes } from './enrolment.js';
import { askToEnrol, showRecoveryCodes } from './enrolment-forms.js';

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

/** It replaces the authenticator of someone who has one. */
const setUpFactor: SensitiveChange = {
  name: 'second-factor',
  isOffered: (site: Site): Promise<boolean> => site.vault.hasKey(),
  async perform(site: Site, ctx: Context, { login: { account, session } }: Confirmed): Promise<undefined> {
    const stage = await beginEnrolment(site);
    const choices = { rememberMe: false, warn: false };
    const pending = {
      id: newIdentifier('P'),
      browser: browserId(site, ctx),
      account,
      methods: methodsOf(session),
      stage,
      choices,
    };
    await savePending(site, pending);
    await askToEnrol(site, ctx, { account, ...stage }, enrolForm(site, pending));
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
  const { sealedSecret } = pending.stage;
  if (sealedSecret === undefined) return startOver();

  const result = await enrol(
    site,
    { account, address: site.addressOf(ctx) },
    { sealedSecret, code: form.get('code') ?? '', mayReplace: session.secondFactor },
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
  isOffered: (_site: Site, account: Account): boolean =>
    account.hasSecondFactor && !account.requiresSecondFactor,
  async perform(site: Site, ctx: Context, { login, owner }: Confirmed): Promise<FormError | undefined> {
    const stamp = await removeSecondFactor(site, owner);
    if (stamp === undefined) return formError('outdated');
    await restartBrowserSession(site, ctx, login, { stamp, secondFactor: false });
    return backToAccount(site, ctx, 'factor-off');
  },
};
