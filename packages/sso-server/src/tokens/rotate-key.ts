// Replaces the key that signs access tokens.
import { type Actor, commitChange } from '../directory/commit.js';
import { done, type Outcome } from '../directory/outcome.js';
import type { Hallpass } from '../hallpass.js';
import { generateKey, replaceKeys } from './signing-keys.js';

/** Gives the new key's id. */
export async function rotateSigningKey(
  hallpass: Hallpass,
  actor: Actor,
  revoke: boolean,
): Promise<Outcome<string>> {
  const key = await generateKey(hallpass);
  return commitChange(hallpass, actor, async ({ client, audit }) => {
    await replaceKeys(client, key, revoke);
    audit({ type: revoke ? 'key.revoke' : 'key.rotate', detail: key.id });
    return done(key.id);
  });
}
