// Looks for people in the outside realms by a part of their name, whether or not they have ever signed in.
import { UnavailableError } from '../../system/errors.js';
import type { Realms } from './open-realms.js';
import type { RealmUser } from './realm.js';

export interface RealmMatches {
  realm: string;
  /** Undefined if the realm is down. */
  users: RealmUser[] | undefined;
}

export function searchRealms({ outside }: Realms, search: string, most: number): Promise<RealmMatches[]> {
  return Promise.all(
    outside.map(async (realm): Promise<RealmMatches> => {
      try {
        return { realm: realm.name, users: await realm.lookFor(search, most) };
      } catch (error) {
        if (!(error instanceof UnavailableError)) throw error;
        return { realm: realm.name, users: undefined };
      }
    }),
  );
}
