// Credentials sent by a program, and the answer when they are refused.
import type { Context } from 'koa';
import { optional, required } from '../../../http/form.js';
import type { Site } from '../../../http/site.js';
import type { Credentials, ProgramRefusal } from './direct-sign-in.js';

const REFUSALS: Record<ProgramRefusal['reason'], [status: number, description: string]> = {
  'wrong-credentials': [401, 'The user name or the password is wrong.'],
  disabled: [401, 'The account is disabled.'],
  locked: [401, 'The account is locked.'],
  'second-factor': [
    401,
    'A second factor is required: send a present TOTP code or a recovery code as "code".',
  ],
  'password-expired': [401, 'The password has expired or is temporary. Sign in with a browser to change it.'],
  throttled: [429, 'There were too many failed attempts. Try again later.'],
  'unregistered-service': [403, 'The service is not registered, or is disabled.'],
  denied: [403, 'The user may not enter this service.'],
};

const NO_PASSKEY = [401, 'A passkey is required, and only a browser can use one.'] as const;

export function readCredentials(
  site: Pick<Site, 'addressOf'>,
  ctx: Context,
  form: URLSearchParams,
): Credentials {
  return {
    username: required(form, 'username'),
    password: required(form, 'password'),
    code: optional(form, 'code'),
    address: site.addressOf(ctx),
  };
}

/** `authentication_exceptions` is what clients of Apereo's REST protocol look for. */
export function refuse(ctx: Context, { reason, retryAfter, needsPasskey }: ProgramRefusal): void {
  const [status, description] = needsPasskey ? NO_PASSKEY : REFUSALS[reason];
  ctx.status = status;
  if (retryAfter !== undefined) ctx.set('Retry-After', String(retryAfter));
  ctx.body = { error: reason, error_description: description, authentication_exceptions: [description] };
}
