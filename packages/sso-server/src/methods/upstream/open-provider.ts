// Gives a realm's provider. Only the code of its own protocol is loaded, and nothing is called until it is asked.
import type { UpstreamRealm } from '../../system/settings/upstream-settings.js';
import type { Provider, ProviderContext } from './provider.js';

/** Each server's settings are its own objects, so no two servers share an entry. */
const opened = new WeakMap<UpstreamRealm, Promise<Provider>>();

export function providerOf(context: ProviderContext, realm: UpstreamRealm): Promise<Provider> {
  const provider = opened.get(realm) ?? open(context, realm);
  opened.set(realm, provider);
  return provider;
}

async function open(context: ProviderContext, realm: UpstreamRealm): Promise<Provider> {
  return realm.type === 'oidc'
    ? (await import('./oidc-provider.js')).openOidcProvider(context, realm)
    : (await import('./cas-provider.js')).openCasProvider(context, realm);
}
