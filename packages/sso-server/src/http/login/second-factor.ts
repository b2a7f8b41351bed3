// The steps between a right password and the session: a code, or first setting up an authenticator.
import type { Account } from '../../accounts/account.js';
import { beginEnrolment, enrol } from '../../accounts/second-factor/enrolment.js';
import {
  findPending,
  finishPending,
  type Pending,
  type Stage,
  savePending,
} from '../../accounts/second-factor/pending.js';
import { proveCode, recordSignIn } from '../../accounts/sign-in.js';
import type { Login } from '../../login/login.js';
import { openBrowserSession } from '../browser-session.js';
import { browserId } from '../form-token.js';
import { askForCode, askToEnrol, type Carried, showRecoveryCodes } from './factor-forms.js';
import { askForPassword } from './login-form.js';
import { type LoginRequest, originOf, requestData } from './login-request.js';
import { setback } from './problems.js';

export async function beginSecondFactor(
  request: LoginRequest,
  account: Account,
  choices: Pending['choices'],
): Promise<void> {
  const { site, ctx } = request;
  const stage: Stage = account.hasSecondFactor ? { name: 'code' } : await beginEnrolment(site);
  const pending = await savePending(site, { browser: browserId(site, ctx), account, stage, choices });
  const page = carry(request, pending);
  if (stage.name === 'enrol') await askToEnrol(site, ctx, { account, ...stage }, { ...page, required: true });
  else askForCode(site, ctx, { ...page, username: account.username });
}

export async function checkSecondFactor(
  request: LoginRequest,
  form: URLSearchParams,
): Promise<Login | undefined> {
  const { site, ctx } = request;
  const pending = await findPending(site, browserId(site, ctx), form.get('pending') ?? '');
  if (pending === undefined) return startOver(request);
  const { account, stage, choices } = pending;
  const code = form.get('code') ?? '';
  const origin = originOf(request);

  if (stage.name === 'enrol') return checkEnrolment(request, pending, { ...stage, code });
  if (stage.name === 'code') {
    const result = await proveCode(site, account, code, origin);
    if (!result.ok) {
      askForCode(site, ctx, { ...carry(request, pending), username: account.username }, result);
      return undefined;
    }
  }
  if (!(await finishPending(site, pending))) return startOver(request);
  if (stage.name === 'enrolled') recordSignIn(site, account, origin, 'totp');
  return openBrowserSession(site, ctx, { account, secondFactor: true }, choices);
}

/** The session comes only after the page with the recovery codes, so the ticket does not age while they are copied. */
async function checkEnrolment(
  request: LoginRequest,
  pending: Pending,
  { sealedSecret, code }: { sealedSecret: string; code: string },
): Promise<undefined> {
  const { site, ctx } = request;
  const { account } = pending;
  const page = carry(request, pending);
  const owner = { account, address: site.addressOf(ctx) };
  const result = await enrol(site, owner, { sealedSecret, code, mayReplace: false });
  if (result.ok) {
    await savePending(site, { ...pending, stage: { name: 'enrolled' } });
    showRecoveryCodes(site, ctx, result.recoveryCodes, page);
  } else if (result.reason === 'wrong-code') {
    await askToEnrol(site, ctx, { account, sealedSecret }, { ...page, required: true }, result);
  } else {
    startOver(request);
  }
  return undefined;
}

function startOver(request: LoginRequest): undefined {
  askForPassword(request, { failure: setback('expired') });
  return undefined;
}

function carry(request: LoginRequest, { id }: Pending): Carried {
  const { app, hidden } = requestData(request);
  return { app, hidden: [...hidden, ['step', 'second-factor'], ['pending', id]] };
}
