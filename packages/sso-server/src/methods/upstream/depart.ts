// Sends someone to a provider.
import type { Context } from 'koa';
import { redirect } from '../../http/pages.js';
import type { Site } from '../../http/site.js';
import { fieldsOf, type LoginRequest, mustProve } from '../../portal/login/login-request.js';
import type { Login } from '../../sessions/login.js';
import type { UpstreamRealm } from '../../system/settings/upstream-settings.js';
import { failOnAccount, failSignIn } from './failures.js';
import type { ProviderOf } from './provider.js';
import { type AccountErrand, newQuestion, saveTrip, type Trip } from './trips.js';

export async function departToSignIn(
  request: LoginRequest,
  realm: UpstreamRealm,
  providerOf: ProviderOf,
): Promise<void> {
  const { site, ctx, destination } = request;
  const question = newQuestion(site, {
    isPassive: destination?.prompt === 'never',
    maxAge: mustProve(request) ? 0 : destination?.maxAge,
  });
  const errand = { kind: 'sign-in', fields: fieldsOf(request).hidden } as const;
  await depart(site, ctx, realm, { question, errand }, providerOf).catch((error: unknown) =>
    failSignIn(request, realm, error),
  );
}

/** The provider's own cookie is never enough for these. */
export async function departFromAccount(
  site: Site,
  ctx: Context,
  realm: UpstreamRealm,
  { login, ...purpose }: Pick<AccountErrand, 'kind' | 'path'> & { login: Login },
  providerOf: ProviderOf,
): Promise<undefined> {
  const question = newQuestion(site, { isPassive: false, maxAge: 0 });
  const errand = { ...purpose, session: login.session.id, stamp: login.account.stamp };
  await depart(site, ctx, realm, { question, errand }, providerOf).catch((error: unknown) =>
    failOnAccount(site, ctx, realm, { user: login.account.key, error }),
  );
  return undefined;
}

async function depart(
  site: Site,
  ctx: Context,
  realm: UpstreamRealm,
  trip: Trip,
  providerOf: ProviderOf,
): Promise<void> {
  const url = await (await providerOf(site, realm)).signInUrl(trip.question);
  await saveTrip(site, ctx, realm, trip);
  redirect(ctx, url);
}
