// Replaces the keys that sign tokens.
import { type Actor, commitChange } from '../directory/changes/commit.js';
import { done, type Outcome, refuse } from '../directory/changes/outcome.js';
import type { Hallpass } from '../hallpass.js';
import { generateKey, hasSigningKey, replaceKeys, signingKey } from '../stores/keys/signing-keys.js';

export interface Rotation {
  revoke?: boolean;
  /** The secret key that sealed the present signing key is gone. */
  lostSecret?: boolean;
}

/** Gives the id of the new ES256 key. */
export async function rotateSigningKey(
  hallpass: Hallpass,
  actor: Actor,
  { revoke = false, lostSecret }: Rotation,
): Promise<Outcome<string>> {
  // After a loss a key is made in any case: opening it is how every node tells that its new secret key is the right one.
  if (!lostSecret && !(await hasSigningKey(hallpass)))
    return refuse('not-found', 'There is no key to rotate. The server makes the first one when it needs it.');
  // Opening the present key shows that this command has the server's secret key, which is to seal the new one.
  if (lostSecret) hallpass.vault.giveUpFormerKey();
  else await signingKey(hallpass);

  const key = await generateKey(hallpass, 'ES256');
  const rsa = (await hasSigningKey(hallpass, 'RS256')) ? [await generateKey(hallpass, 'RS256')] : [];
  return commitChange(hallpass, actor, async ({ client, audit, touch }) => {
    for (const row of [key, ...rsa]) await replaceKeys(client, row, revoke);
    // Nodes keep the keys of OpenID Connect in memory.
    touch({ kind: 'everything', name: '' });
    audit({
      type: revoke ? 'key.revoke' : 'key.rotate',
      detail: [key, ...rsa].map(({ id }) => id).join(' '),
    });
    return done(key.id);
  });
}
