// The users that an upstream realm has created. A provider cannot be searched, so what it last said is read from their link.
import { InputError } from '../../system/errors.js';
import { isPlainHttpBeyondLoopback } from '../../system/settings/settings.js';
import type { UpstreamRealm } from '../../system/settings/upstream-settings.js';
import { userKey } from '../accounts/account.js';
import { type RealmContext, type RealmSource, type RealmUser, reveal, toProfile } from './realm.js';

export function openUpstreamRealm(settings: UpstreamRealm, { database, env }: RealmContext): RealmSource {
  const url = settings.type === 'oidc' ? settings.issuer : settings.url;
  if (isPlainHttpBeyondLoopback(url)) {
    throw new InputError(`${url} is plain HTTP, so anyone on the way could sign in as anybody; use https://`);
  }
  // A variable that is missing stops the start, and not someone's sign-in.
  if (settings.type === 'oidc') reveal(settings.clientSecret, env);

  const realm = settings.name;
  return {
    async search(username: string): Promise<RealmUser[]> {
      const user = await database.query((client) =>
        client.user.findFirst({
          where: { key: userKey(username), realm },
          select: { username: true, links: { where: { realm }, select: { profile: true } } },
        }),
      );
      if (!user) return [];
      const profile = toProfile(JSON.parse(user.links[0]?.profile ?? '{}'));
      return [{ username: user.username, profile, credential: { unusable: 'people have no password here' } }];
    },
  };
}
