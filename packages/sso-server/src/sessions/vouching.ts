// A provider cannot be asked about a user whom it has created: only a sign-in there shows that it still knows them. So a
// passkey, or a link to another provider, opens such a user only for a while after that.
import { upstreamWay } from '../directory/services/ways.js';
import type { Hallpass } from '../hallpass.js';
import { upstreamRealm } from '../system/settings/upstream-settings.js';
import type { Proof } from './sign-in.js';

/** Gives the title of the provider at which the person must sign in first, if any. A sign-in there is noted. */
export async function providerDue(
  { settings, stores }: Pick<Hallpass, 'settings' | 'stores'>,
  { account, methods }: Proof,
): Promise<string | undefined> {
  const realm = upstreamRealm(settings, account.realm);
  if (realm === undefined) return undefined;
  const key = `vouched:${account.id}`;
  if (methods[0] === upstreamWay(realm.name))
    await stores.shortTerm.put(key, '1', settings.sessions.absoluteTimeout);
  else if ((await stores.shortTerm.get(key)) === undefined) return realm.title ?? realm.name;
  return undefined;
}
