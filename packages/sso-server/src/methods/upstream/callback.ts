// Takes a provider's answer, and finishes what the person went there for.
import type { Context } from 'koa';
import { whyShutOut } from '../../directory/accounts/standing.js';
import { upstreamWay } from '../../directory/services/ways.js';
import { optional, readQuery } from '../../http/form.js';
import { redirect } from '../../http/pages.js';
import { backToAccount } from '../../portal/account/form-page.js';
import { secretsOf } from '../../portal/browser-session.js';
import { formError } from '../../portal/form-errors.js';
import { askToSignIn } from '../../portal/login/login-form.js';
import { type LoginRequest, originOf, readLoginRequest } from '../../portal/login/login-request.js';
import { signInWith } from '../../portal/login/routes.js';
import type { Portal } from '../../portal/portal.js';
import { findLogin, type Login } from '../../sessions/login.js';
import { recordFailure } from '../../sessions/sign-in.js';
import type { UpstreamRealm } from '../../system/settings/upstream-settings.js';
import { recordSignIn } from './back-channel.js';
import { saveConfirmation } from './confirmation.js';
import { failOnAccount, failSignIn } from './failures.js';
import { findLink, findUser, refuseAdministrator } from './find-user.js';
import { addLink } from './own-links.js';
import { linkOf, showsSecondFactor } from './profile.js';
import { type Identity, ProviderError, type ProviderOf } from './provider.js';
import { type AccountErrand, takeTrip } from './trips.js';

export async function callback(
  site: Portal,
  ctx: Context,
  realm: UpstreamRealm,
  providerOf: ProviderOf,
): Promise<void> {
  const answer = readQuery(ctx);
  const refuseAnswer = (why: string): Promise<void> =>
    failSignIn({ site, ctx, destination: undefined }, realm, new ProviderError('expired', why));
  const trip = await takeTrip(site, ctx, realm, optional(answer, 'state') ?? '');
  if (trip === undefined)
    return refuseAnswer('the answer is old, used, or meant for another browser or provider');
  const { question, errand } = trip;
  const identify = async (): Promise<Identity> => (await providerOf(site, realm)).identify(question, answer);

  if (errand.kind === 'sign-in') {
    const request = await readLoginRequest(site, ctx, new URLSearchParams(errand.fields));
    request.isBack = true;
    if (question.isPassive && request.destination)
      request.destination = { ...request.destination, prompt: 'never' };
    return identify()
      .then((identity) => signIn(request, realm, identity))
      .catch((error: unknown) => failSignIn(request, realm, error));
  }

  const login = await findLogin(site, secretsOf(site, ctx));
  if (login?.session.id !== errand.session || login.account.stamp !== errand.stamp || login.remembered) {
    return refuseAnswer('the session that asked has ended');
  }
  return identify()
    .then((identity) => finishOnAccount(site, ctx, errand, { login, realm, identity }))
    .catch((error: unknown) => failOnAccount(site, ctx, realm, { user: login.account.key, error }));
}

async function signIn(request: LoginRequest, realm: UpstreamRealm, identity: Identity): Promise<void> {
  const { site, ctx } = request;
  const account = await findUser(site, { realm, identity, address: site.addressOf(ctx) });
  // Such an account may have no link yet, so it must not become a proof, even if it is let back in a moment later.
  const shutOut = whyShutOut(account);
  if (shutOut) {
    recordFailure(site, account.key, originOf(request), shutOut);
    return askToSignIn(request, { failure: formError(shutOut) });
  }
  const proof = {
    account,
    methods: [upstreamWay(realm.name)],
    secondFactor: showsSecondFactor(realm, identity),
  };
  const relayed = await recordSignIn(site, realm, identity);
  if (site.cookies.signedOut.read(ctx) !== undefined) site.cookies.signedOut.clear(ctx);
  // Hallpass cannot see the provider shut someone out, so it does not remember them for weeks.
  await signInWith(request, proof, { rememberMe: false, warn: false, relayed });
}

async function finishOnAccount(
  site: Portal,
  ctx: Context,
  { kind, path }: AccountErrand,
  { login: { account }, realm, identity }: { login: Login; realm: UpstreamRealm; identity: Identity },
): Promise<void> {
  refuseAdministrator(realm, account);
  const holder = (await findLink(site, { realm, identity }))?.userKey;
  if (kind === 'confirm') {
    if (holder !== account.key)
      throw new ProviderError('other-person', `the subject ${identity.subject} is not this user's`);
    await saveConfirmation({ site, ctx, account }, path, realm);
    return redirect(ctx, site.basePath + path);
  }
  if (!(await addLink(site, { account, address: site.addressOf(ctx) }, linkOf(realm, identity)))) {
    throw new ProviderError('linked', `the user, or the subject ${identity.subject}, has a link already`);
  }
  return backToAccount(site, ctx, 'linked');
}
