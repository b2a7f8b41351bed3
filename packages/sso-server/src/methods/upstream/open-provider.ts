// Gives a realm's provider. Only the code of its own protocol is loaded, and nothing is called until it is asked.
import type { UpstreamRealm } from '../../system/settings/upstream-settings.js';
import type { Provider, ProviderContext } from './provider.js';

export async function openProvider(context: ProviderContext, realm: UpstreamRealm): Promise<Provider> {
  return realm.type === 'oidc'
    ? (await import('./oidc-provider.js')).openOidcProvider(context, realm)
    : (await import('./cas-provider.js')).openCasProvider(context, realm);
}
