// Signing in with a user name and a password, from any realm.
import { type Account, DATABASE_REALM } from '../../directory/accounts/account.js';
import { optional } from '../../http/form.js';
import { withChallenge } from '../../portal/captcha/challenge.js';
import { formError } from '../../portal/form-errors.js';
import { originOf } from '../../portal/login/login-request.js';
import type { Portal } from '../../portal/portal.js';
import type { Asked, Attempted, Offer, SignInMethod } from '../../portal/sign-in-method.js';
import { upstreamRealm } from '../../system/settings/upstream-settings.js';
import { provePassword } from './prove-password.js';
import { directoryOf } from './realm-password.js';

export const password: SignInMethod = {
  name: 'password',
  areas: [{ segments: ['account'], load: async () => (await import('./routes.js')).passwordRoutes }],
  steps: {
    first: { isOffered: () => true, offer: offerForm, prove: checkForm },
    again: { isOffered: hasPassword, offer: () => ({ view: 'password/again' }), prove: checkAgain },
  },
  renewal: {
    ask: async (...given) => (await import('./renewal-page.js')).askForNewPassword(...given),
    resume: async (...given) => (await import('./renewal-page.js')).takeNewPassword(...given),
  },
  accountRows,
};

function accountRows(site: Portal, account: Account): Offer {
  const directory = directoryOf(site, account);
  const isOutside = account.realm !== DATABASE_REALM && (!directory || directory.outsideUrl !== undefined);
  const keeper = upstreamRealm(site.settings, account.realm)?.title ?? account.realm;
  return { view: 'password/account-rows', data: { isOutside, keeper, outsideUrl: directory?.outsideUrl } };
}

/** Someone whom another provider created has none. */
function hasPassword({ site, account }: Asked<'again'>): boolean {
  return upstreamRealm(site.settings, account.realm) === undefined;
}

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
  // Whoever gave it out knows it too.
  if (result.ok && result.passwordNotice?.kind === 'temporary') return formError('password-expired');
  return !result.ok && result.reason === 'wrong-credentials'
    ? { ...result, reason: 'wrong-password' }
    : result;
}
