// The signing keys, kept in memory so that a sign-in makes no query. A rotation reaches each node through the change feed.
import {
  type KeyParts,
  type PublicKey,
  type SigningAlgorithm,
  type SigningKey,
  signingKey,
  storedKeys,
} from './signing-keys.js';

export interface Keyring {
  signingKey(algorithm: SigningAlgorithm): Promise<SigningKey>;
  /** With the retired ones that are still stored, which may have signed a token that an app shows as a hint. */
  publicKeys(): Promise<PublicKey[]>;
  forget(): void;
}

export function createKeyring(parts: KeyParts): Keyring {
  const active = new Map<SigningAlgorithm, Promise<SigningKey>>();
  const lists = new Map<'all', Promise<PublicKey[]>>();
  const keyring: Keyring = {
    signingKey: (algorithm) => once(active, algorithm, () => signingKey(parts, algorithm)),
    // Once the RSA key is there, so is the other, and only a rotation adds more.
    publicKeys: () => once(lists, 'all', () => keyring.signingKey('RS256').then(() => storedKeys(parts))),
    forget(): void {
      active.clear();
      lists.clear();
    },
  };
  return keyring;
}

function once<Name, T>(known: Map<Name, Promise<T>>, name: Name, load: () => Promise<T>): Promise<T> {
  const earlier = known.get(name);
  if (earlier) return earlier;
  const loading = load();
  known.set(name, loading);
  loading.catch(() => known.delete(name));
  return loading;
}
