// For someone whose session lacks the passkey that a service or one of their roles requires.
import { isPhishingResistant } from '../../directory/services/assurance.js';
import type { Login } from '../../sessions/login.js';
import { relyingPartyOf } from '../../system/settings/relying-party.js';
import { type FormError, renderForm } from '../form-errors.js';
import { offersFor } from '../sign-in-method.js';
import { fieldsOf, isTooOld, type LoginRequest, mustProve } from './login-request.js';

/** /account stays open without one, since that is where a passkey is added. */
export function lacksPasskey({ destination, next }: LoginRequest, { account, session }: Login): boolean {
  const isRequired = destination
    ? account.requiresPasskey || destination.target.service.requirePasskey === true
    : account.requiresPasskey && next?.startsWith('/admin') === true;
  return isRequired && !isPhishingResistant(session);
}

export function withPasskeysOnly(request: LoginRequest): LoginRequest {
  const { site } = request;
  const methods = site.methods.filter(({ name }) =>
    isPhishingResistant({ methods: [name], secondFactor: true }),
  );
  return { ...request, site: { ...site, methods } };
}

/** The page asks for the passkey, or leads to adding one and back. */
export async function askForPasskey(
  request: LoginRequest,
  login: Login,
  failure?: FormError,
): Promise<undefined> {
  const { site, ctx } = request;
  const { account } = login;
  const asked = withPasskeysOnly(request);
  // A step-up is no new login. Where the app wants one, the passkey signs the person in afresh.
  const isAfresh = account.hasPasskey && (mustProve(request) || isTooOld(request, login));
  const data = {
    title: 'passkey-needed.title',
    ...(isAfresh ? fieldsOf(request) : fieldsOf(request, ['step', 'step-up'])),
    offers: await (isAfresh ? offersFor('first', asked) : offersFor('second', { ...asked, account })),
    username: account.username,
    isPossible: relyingPartyOf(site.settings) !== undefined,
    query: new URLSearchParams(fieldsOf(request).hidden),
  };
  renderForm(site, ctx, 'passkey-needed', data, failure);
  return undefined;
}
