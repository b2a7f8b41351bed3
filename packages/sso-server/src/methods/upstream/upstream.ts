// Signing in at another provider, by OpenID Connect or CAS.
import type Router from '@koa/router';
import type { Account } from '../../directory/accounts/account.js';
import { acceptsWay, realmOfWay, upstreamWay } from '../../directory/services/ways.js';
import { formError } from '../../portal/form-errors.js';
import type { LoginRequest } from '../../portal/login/login-request.js';
import type { Portal } from '../../portal/portal.js';
import type { Asked, Offer, SignInMethod } from '../../portal/sign-in-method.js';
import { isRelayed } from '../../sessions/upstream-sign-ins.js';
import type { Session } from '../../stores/sessions/contract.js';
import {
  type UpstreamRealm,
  upstreamRealm,
  upstreamRealms,
} from '../../system/settings/upstream-settings.js';
import type { Provider, ProviderOf } from './provider.js';

export function createUpstream(): SignInMethod {
  const providerOf = createProviders();
  const bound =
    (routes: (router: Router, site: Portal, providerOf: ProviderOf) => void) =>
    (router: Router, site: Portal): void =>
      routes(router, site, providerOf);

  return {
    name: 'upstream',
    areas: [
      { segments: ['upstream'], load: async () => bound((await import('./routes.js')).upstreamRoutes) },
      { segments: ['account'], load: async () => bound((await import('./link-pages.js')).linkRoutes) },
    ],
    steps: {
      first: {
        isOffered: (request: LoginRequest): boolean => acceptedRealms(request).length > 0,
        offer: offerButtons,
        // The proof comes to the callback, never in a form.
        prove: async () => formError('expired'),
      },
      again: {
        isOffered: ({ site }: Asked<'again'>): boolean => hasProviders(site),
        offer: async (asked: Asked<'again'>) => (await import('./confirmation.js')).offerConfirmation(asked),
        prove: async (asked: Asked<'again'>) => (await import('./confirmation.js')).takeConfirmation(asked),
      },
    },
    async takeOver(request: LoginRequest): Promise<boolean> {
      const realm = straightRealm(request);
      if (realm) await (await import('./depart.js')).departToSignIn(request, realm, providerOf);
      return realm !== undefined;
    },
    async onwardLogout(site: Portal, session: Session, returnTo: string): Promise<string | undefined> {
      return isRelayed(session)
        ? (await import('./onward-logout.js')).onwardLogoutUrl(site, session, returnTo, providerOf)
        : undefined;
    },
    async accountRows(site: Portal, account: Account): Promise<Offer> {
      const rows = hasProviders(site) ? await (await import('./link-pages.js')).linkRows(site, account) : [];
      return { view: 'upstream/account-rows', data: { rows } };
    },
  };
}

/** Each server's settings are its own objects, so no two servers share an entry. */
function createProviders(): ProviderOf {
  const opened = new WeakMap<UpstreamRealm, Promise<Provider>>();
  return (context, realm): Promise<Provider> => {
    const provider =
      opened.get(realm) ??
      import('./open-provider.js').then(({ openProvider }) => openProvider(context, realm));
    opened.set(realm, provider);
    return provider;
  };
}

function hasProviders({ settings }: Pick<Portal, 'settings'>): boolean {
  return upstreamRealms(settings).length > 0;
}

function acceptedRealms({ site, destination }: LoginRequest): UpstreamRealm[] {
  return upstreamRealms(site.settings).filter(({ name }) =>
    acceptsWay(destination?.target.service, upstreamWay(name)),
  );
}

function offerButtons(request: LoginRequest): Offer {
  const providers = acceptedRealms(request).map(({ name, title = name }) => ({ name, title }));
  return { view: 'upstream/buttons', data: { providers } };
}

/** After a logout the provider may still know the person, and would sign them in again without a word. */
function straightRealm(request: LoginRequest): UpstreamRealm | undefined {
  const { site, ctx, destination } = request;
  const { goStraightTo, signInWith } = destination?.target.service ?? {};
  const accepted = acceptedRealms(request);
  if (accepted.length === 0 || site.cookies.signedOut.read(ctx) !== undefined) return undefined;
  const wanted = goStraightTo ?? (signInWith?.length === 1 ? realmOfWay(signInWith[0] ?? '') : undefined);
  return upstreamRealm({ realms: accepted }, wanted) ?? accepted.find(({ goStraight }) => goStraight);
}
