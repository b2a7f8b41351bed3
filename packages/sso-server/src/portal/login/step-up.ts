// The step that adds a second factor to a session that has none, or a passkey to one that needs it. It is no new login.
import { methodsOf } from '../../directory/services/assurance.js';
import { findLogin, type Login } from '../../sessions/login.js';
import { addSecondFactor, secretsOf } from '../browser-session.js';
import { attempt } from '../sign-in-method.js';
import { askToSignIn } from './login-form.js';
import {
  type FormFields,
  fieldsOf,
  finishFor,
  isTooOld,
  type LoginRequest,
  mustProve,
} from './login-request.js';
import { askForPasskey, lacksPasskey, withPasskeysOnly } from './passkey-needed.js';
import { askForFactor, proveFactor } from './second-factor.js';

/** Someone with no factor yet signs in again first: a stolen cookie must not be enough to set one up. */
export function askToStepUp(request: LoginRequest, login: Login): Promise<void> {
  if (lacksPasskey(request, login)) return askForPasskey(request, login);
  const { account, session } = login;
  if (account.hasSecondFactor) return askForFactor({ ...request, account }, stepUpFields(request));
  return askToSignIn(request, {
    form: new URLSearchParams({ username: account.username, warn: String(session.warn) }),
  });
}

export async function stepUp(request: LoginRequest, form: URLSearchParams): Promise<Login | undefined> {
  const { site, ctx } = request;
  const login = mustProve(request) ? undefined : await findLogin(site, secretsOf(site, ctx));
  if (login === undefined || isTooOld(request, login)) return askToSignIn(request);
  const { account, session } = login;
  const needsPasskey = lacksPasskey(request, login);
  // Another tab may have stepped up since this form was shown.
  if (session.secondFactor && !needsPasskey) return login;

  const proved = needsPasskey
    ? await proveWithPasskey(request, login, form)
    : await proveFactor({ ...request, account }, form, stepUpFields(request));
  if (proved === undefined) return undefined;
  const result = await finishFor(request, {
    account,
    methods: [...methodsOf(session), ...proved],
    secondFactor: true,
  });
  const raised = result.ok ? await addSecondFactor(site, ctx, login, proved) : undefined;
  return raised ?? askToSignIn(request);
}

async function proveWithPasskey(
  request: LoginRequest,
  login: Login,
  form: URLSearchParams,
): Promise<readonly string[] | undefined> {
  const result = await attempt('second', { ...withPasskeysOnly(request), account: login.account }, form);
  if (result?.ok === false) return askForPasskey(request, login, result);
  return result?.methods;
}

function stepUpFields(request: LoginRequest): FormFields {
  return fieldsOf(request, ['step', 'step-up']);
}
