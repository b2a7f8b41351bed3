// An authenticator app's codes as the second factor, with recovery codes for someone who has lost the app or a passkey.
import type { Account } from '../../directory/accounts/account.js';
import { formError } from '../../portal/form-errors.js';
import { originOf } from '../../portal/login/login-request.js';
import type { Portal } from '../../portal/portal.js';
import type { Asked, Attempted, Offer, SignInMethod } from '../../portal/sign-in-method.js';
import { type Origin, recordFailure } from '../../sessions/sign-in.js';
import { kindOf } from './check-code.js';
import { recoveryCodesLeft } from './enrolment.js';
import { proveCode } from './prove-code.js';
import { requiredEnrolment } from './required-enrolment.js';

export const totp: SignInMethod = {
  name: 'totp',
  areas: [
    {
      segments: ['account'],
      load: async () => (await import('./account-pages.js')).totpRoutes,
    },
  ],
  steps: {
    second: {
      isOffered: ({ account }: Asked<'second'>): boolean => account.hasSecondFactor,
      offer: ({ account }: Asked<'second'>): Offer => ({ view: 'totp/code', data: { account } }),
      prove: (asked: Asked<'second'>, form: URLSearchParams): Promise<Attempted> =>
        checkForm(asked, form, originOf(asked), asked.account.hasTotp),
    },
    strongest: {
      isOffered: ({ account }: Asked<'strongest'>): boolean => account.hasSecondFactor,
      offer: ({ account }: Asked<'strongest'>): Offer => ({ view: 'totp/strongest', data: { account } }),
      prove: (asked: Asked<'strongest'>, form: URLSearchParams): Promise<Attempted> =>
        checkForm(asked, form, { address: asked.site.addressOf(asked.ctx) }, !asked.account.hasPasskey),
    },
  },
  enrolment: requiredEnrolment,
  async accountRows(site: Portal, account: Account): Promise<Offer> {
    const [hasKey, codesLeft] = await Promise.all([site.vault.hasKey(), recoveryCodesLeft(site, account)]);
    return { view: 'totp/account-rows', data: { hasKey, codesLeft } };
  },
};

async function checkForm(
  { site, account }: Asked<'strongest'>,
  form: URLSearchParams,
  origin: Origin,
  takesTotp: boolean,
): Promise<Attempted> {
  const code = form.get('code') ?? '';
  const wrong = takesTotp ? 'wrong-code' : 'wrong-recovery-code';
  if (!takesTotp && kindOf(code) === 'totp') {
    recordFailure(site, account.key, origin, 'wrong-code');
    return formError(wrong);
  }
  const result = await proveCode(site, account, code, origin);
  if (!result.ok) return formError(result.retryAfter ? 'code-throttled' : wrong);
  return { ok: true, account, methods: [result.kind], secondFactor: false };
}
