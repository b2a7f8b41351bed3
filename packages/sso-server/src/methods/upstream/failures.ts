// Tells the person, the audit log and the operator why a trip to a provider came to nothing.
import type { Context } from 'koa';
import { upstreamWay } from '../../directory/services/ways.js';
import type { Site } from '../../http/site.js';
import { type FormError, formError, renderForm } from '../../portal/form-errors.js';
import { askToSignIn } from '../../portal/login/login-form.js';
import { type LoginRequest, originOf } from '../../portal/login/login-request.js';
import { type Origin, recordFailure } from '../../sessions/sign-in.js';
import type { UpstreamRealm } from '../../system/settings/upstream-settings.js';
import { ProviderError } from './provider.js';

const LONGEST_DETAIL = 300;

/** The login page names the cause, and offers every way in. Any error but a ProviderError is thrown on. */
export async function failSignIn(request: LoginRequest, realm: UpstreamRealm, error: unknown): Promise<void> {
  const { site, ctx, destination } = request;
  const isPassive = destination?.prompt === 'never';
  const isExpected = isPassive && error instanceof ProviderError && error.code === 'declined';
  const failure = isExpected ? undefined : report(site, realm, originOf(request), { error });
  await (isPassive ? destination.decline(ctx, 'login-required') : askToSignIn(request, { failure }));
}

export function failOnAccount(
  site: Site,
  ctx: Context,
  realm: UpstreamRealm,
  about: { user: string; error: unknown },
): void {
  const failure = report(site, realm, { address: site.addressOf(ctx) }, about);
  renderForm(site, ctx, 'upstream/failed', { title: 'upstream.failed.title' }, failure);
}

function report(
  site: Pick<Site, 'audit' | 'logger'>,
  { name, title = name }: UpstreamRealm,
  origin: Origin,
  { user, error }: { user?: string; error: unknown },
): FormError {
  if (!(error instanceof ProviderError)) throw error;
  const reason = `upstream-${error.code}` as const;
  const cause = error.message.slice(0, LONGEST_DETAIL).replace(/[\p{Cc}\p{Cs}]/gu, ' ');
  recordFailure(site, user, origin, `${reason}: ${upstreamWay(name)}: ${cause}`);
  site.logger.warn({ realm: name, reason, cause }, 'a sign-in through another provider failed');
  return { ...formError(reason), provider: title };
}
