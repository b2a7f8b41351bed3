// An authenticator app's codes as the second factor, with recovery codes for someone who has lost the app.
import type { Account } from '../../accounts/account.js';
import { recoveryCodesLeft } from '../../accounts/second-factor/enrolment.js';
import { proveCode } from '../../accounts/second-factor/prove-code.js';
import { originOf } from '../../http/login/login-request.js';
import type { Portal } from '../../http/login/portal.js';
import { formError } from '../../http/login/problems.js';
import type { Asked, Attempted, Offer, SignInMethod } from '../../http/login/sign-in-method.js';
import { requiredEnrolment } from './required-enrolment.js';

export const totp: SignInMethod = {
  name: 'totp',
  areas: [
    {
      segments: ['account'],
      load: async () => (await import('../../http/account/second-factor.js')).totpRoutes,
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
