// The step that takes a proof from the login page (CAS §2.2.2). It opens the session, unless a second factor must follow.
import { isSet } from '../../http/form.js';
import type { Login } from '../../sessions/login.js';
import { type Proof, recordFailure } from '../../sessions/sign-in.js';
import { providerDue } from '../../sessions/vouching.js';
import { type Choices, openBrowserSession } from '../browser-session.js';
import { formError } from '../form-errors.js';
import { attempt } from '../sign-in-method.js';
import { askToSignIn } from './login-form.js';
import { finishFor, type LoginRequest, originOf } from './login-request.js';
import { beginRenewal } from './renewal.js';
import { beginSecondFactor } from './second-factor.js';

export async function checkFirstFactor(
  request: LoginRequest,
  form: URLSearchParams,
): Promise<Login | undefined> {
  const result = await attempt('first', request, form);
  if (result === undefined) return undefined;
  if (!result.ok) return askToSignIn(request, { failure: result, form });
  return acceptProof(request, result, { rememberMe: isSet(form, 'rememberMe'), warn: isSet(form, 'warn') });
}

export async function acceptProof(
  request: LoginRequest,
  proof: Proof,
  choices: Choices,
): Promise<Login | undefined> {
  const { ctx, destination, isBack } = request;
  const isSilent = isBack && destination?.prompt === 'never';
  const provider = await providerDue(request.site, proof);
  if (provider !== undefined) {
    recordFailure(request.site, proof.account.key, originOf(request), 'provider-due');
    return askToSignIn(request, isSilent ? {} : { failure: { ...formError('provider-due'), provider } });
  }
  const result = await finishFor(request, proof);
  if (result.ok) return openBrowserSession(request.site, request.ctx, result, choices);
  if (result.reason === 'password-expired') return beginRenewal(request, result, proof, choices);
  if (isSilent) {
    await destination.decline(
      ctx,
      result.reason === 'second-factor' ? 'interaction-required' : 'login-required',
    );
    return undefined;
  }
  if (result.reason !== 'second-factor') return askToSignIn(request, { failure: result });
  await beginSecondFactor(request, { ...proof, account: result.account }, choices);
  return undefined;
}
