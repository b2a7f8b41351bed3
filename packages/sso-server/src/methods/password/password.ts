// Signing in with a user name and a password, from any realm.
import { type Account, DATABASE_REALM } from '../../accounts/account.js';
import { provePassword } from '../../accounts/sign-in.js';
import { optional } from '../../http/form.js';
import { withChallenge } from '../../http/login/challenge.js';
import { originOf } from '../../http/login/login-request.js';
import type { Portal } from '../../http/login/portal.js';
import { formError } from '../../http/login/problems.js';
import type { Asked, Attempted, Offer, SignInMethod } from '../../http/login/sign-in-method.js';

export const password: SignInMethod = {
  name: 'password',
  areas: [{ segments: ['account'], load: async () => (await import('./routes.js')).passwordRoutes }],
  steps: {
    first: { isOffered: () => true, offer: offerForm, prove: checkForm },
    again: { isOffered: () => true, offer: () => ({ view: 'password/again' }), prove: checkAgain },
  },
  accountRows: (_site: Portal, { realm }: Account): Offer => ({
    view: 'password/account-rows',
    data: { isOutside: realm !== DATABASE_REALM },
  }),
};

function offerForm({ site: { settings } }: Asked<'first'>): Offer {
  const data = { offersReset: settings.mail.url !== undefined, offersRegistration: settings.registration };
  return { view: 'password/sign-in', data };
}

async function checkForm(request: Asked<'first'>, form: URLSearchParams): Promise<Attempted> {
  const { site, ctx } = request;
  const username = optional(form, 'username');
  const typed = optional(form, 'password') ?? '';
  // Someone who asks for the wait in place of the CAPTCHA types the password after it.
  if (username === undefined || (typed === '' && !form.has('wait'))) return formError('incomplete');
  return withChallenge(site, ctx, { form, name: username }, (passedChallenge) =>
    provePassword(site, { username, password: typed, person: { passedChallenge }, ...originOf(request) }),
  );
}

/** Through the same throttle as a sign-in. */
async function checkAgain(
  { site, ctx, account: { username } }: Asked<'again'>,
  form: URLSearchParams,
): Promise<Attempted> {
  const credentials = { username, password: form.get('password') ?? '', address: site.addressOf(ctx) };
  const result = await withChallenge(site, ctx, { form, name: username }, (passedChallenge) =>
    provePassword(site, { ...credentials, person: { passedChallenge } }),
  );
  return !result.ok && result.reason === 'wrong-credentials'
    ? { ...result, reason: 'wrong-password' }
    : result;
}
