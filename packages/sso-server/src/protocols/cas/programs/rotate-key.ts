// Replaces the key that signs access tokens.
import { type Actor, commitChange } from '../../../directory/changes/commit.js';
import { done, type Outcome, refuse } from '../../../directory/changes/outcome.js';
import type { Hallpass } from '../../../hallpass.js';
import { generateKey, hasSigningKey, replaceKeys, signingKey } from './signing-keys.js';

export interface Rotation {
  revoke?: boolean;
  /** The secret key that sealed the present signing key is gone. */
  lostSecret?: boolean;
}

/** Gives the new key's id. */
export async function rotateSigningKey(
  hallpass: Hallpass,
  actor: Actor,
  { revoke = false, lostSecret }: Rotation,
): Promise<Outcome<string>> {
  if (!(await hasSigningKey(hallpass)))
    return refuse('not-found', 'There is no key to rotate. The server makes the first one when it needs it.');
  // Opening the present key shows that this command has the server's secret key, which is to seal the new one.
  if (!lostSecret) await signingKey(hallpass);

  const key = await generateKey(hallpass);
  return commitChange(hallpass, actor, async ({ client, audit }) => {
    await replaceKeys(client, key, revoke);
    audit({ type: revoke ? 'key.revoke' : 'key.rotate', detail: key.id });
    return done(key.id);
  });
}
