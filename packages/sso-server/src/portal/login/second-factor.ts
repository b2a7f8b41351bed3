// The steps between a first proof and the session: a second factor, or first setting one up.
import { browserId } from '../../http/form-token.js';
import type { Login } from '../../sessions/login.js';
import type { Proof } from '../../sessions/sign-in.js';
import { newIdentifier } from '../../system/identifiers.js';
import { type Choices, openBrowserSession } from '../browser-session.js';
import { type FormError, formError, renderForm } from '../form-errors.js';
import { type Asked, attempt, type Enrolment, offersFor } from '../sign-in-method.js';
import { askToSignIn } from './login-form.js';
import { type FormFields, fieldsOf, finishFor, type LoginRequest } from './login-request.js';
import { AWAITING_FACTOR, findPending, finishPending, type Pending, savePending } from './pending.js';
import { beginRenewal } from './renewal.js';

export async function beginSecondFactor(
  request: LoginRequest,
  { account, methods, passwordNotice }: Proof,
  choices: Choices,
): Promise<void> {
  const { site, ctx } = request;
  const pending = {
    id: newIdentifier('P'),
    browser: browserId(site, ctx),
    account,
    methods,
    choices,
    passwordNotice,
    stage: AWAITING_FACTOR,
  };
  if (!account.hasSecondFactor) return enrolmentOf(request).begin(request, pending);
  await savePending(site, pending);
  await askForFactor({ ...request, account }, pendingFields(request, pending));
}

export async function checkSecondFactor(
  request: LoginRequest,
  form: URLSearchParams,
): Promise<Login | undefined> {
  const { site, ctx } = request;
  const pending = await findPending(site, browserId(site, ctx), form.get('pending') ?? '');
  if (pending === undefined) return startOver(request);
  const proved =
    pending.stage.name === AWAITING_FACTOR.name
      ? await proveFactor({ ...request, account: pending.account }, form, pendingFields(request, pending))
      : await enrolmentOf(request).resume(request, pending, form);
  if (proved === undefined) return undefined;
  if (!(await finishPending(site, pending))) return startOver(request);

  const { account, methods, choices, passwordNotice } = pending;
  const proof = { account, methods: [...methods, ...proved], secondFactor: true, passwordNotice };
  const result = await finishFor(request, proof);
  if (!result.ok && result.reason === 'password-expired')
    return beginRenewal(request, result, proof, choices);
  return result.ok ? openBrowserSession(site, ctx, result, choices) : startOver(request);
}

/** Gives what was proved. Undefined when the request has been answered, as with the same page again. */
export async function proveFactor(
  asked: Asked<'second'>,
  form: URLSearchParams,
  fields: FormFields,
): Promise<readonly string[] | undefined> {
  const result = await attempt('second', asked, form);
  if (result?.ok === false) await askForFactor(asked, fields, result);
  return result?.ok ? result.methods : undefined;
}

export async function askForFactor(
  asked: Asked<'second'>,
  fields: FormFields,
  failure?: FormError,
): Promise<void> {
  const { site, ctx, account } = asked;
  const data = {
    title: 'code.title',
    ...fields,
    username: account.username,
    offers: await offersFor('second', asked),
  };
  renderForm(site, ctx, 'second-factor', data, failure);
}

export function pendingFields(request: LoginRequest, { id }: Pending): FormFields {
  return fieldsOf(request, ['step', 'second-factor'], ['pending', id]);
}

export function startOver(request: LoginRequest): Promise<undefined> {
  return askToSignIn(request, { failure: formError('expired') });
}

function enrolmentOf({ site }: LoginRequest): Enrolment {
  const enrolment = site.methods.find((method) => method.enrolment)?.enrolment;
  if (enrolment === undefined) throw new Error('No sign-in method can set up a second factor.');
  return enrolment;
}
