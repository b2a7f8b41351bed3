// An authenticator app's codes as the second factor, with recovery codes for someone who has lost the app.
import type { Account } from '../../directory/accounts/account.js';
import { formError } from '../../portal/form-errors.js';
import { originOf } from '../../portal/login/login-request.js';
import type { Portal } from '../../portal/portal.js';
import type { Asked, Attempted, Offer, SignInMethod } from '../../portal/sign-in-method.js';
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
      offer: (): Offer => ({ view: 'totp/code' }),
      prove: checkForm,
    },
  },
  enrolment: requiredEnrolment,
  async accountRows(site: Portal, account: Account): Promise<Offer> {
    const [hasKey, codesLeft] = await Promise.all([site.vault.hasKey(), recoveryCodesLeft(site, account)]);
    return { view: 'totp/account-rows', data: { hasKey, codesLeft } };
  },
};

async function checkForm(asked: Asked<'second'>, form: URLSearchParams): Promise<Attempted> {
  const { site, account } = asked;
  const result = await proveCode(site, account, form.get('code') ?? '', originOf(asked));
  if (!result.ok) return formError(result.retryAfter ? 'code-throttled' : 'wrong-code');
  return { ok: true, account, methods: [result.kind], secondFactor: false };
}
