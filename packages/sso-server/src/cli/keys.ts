// `sso-server keys`: the keys that sign tokens.
import { Command } from 'commander';
import { type Rotation, rotateSigningKey } from '../admin/rotate-key.js';
import { hasSealedSecrets } from '../stores/keys/sealed-secrets.js';
import { hasSigningKey } from '../stores/keys/signing-keys.js';
import { accepted, withHallpass } from './run.js';

export function keysCommand(): Command {
  const keys = new Command('keys').description('manage the keys that sign access tokens and ID tokens');
  keys
    .command('rotate')
    .description('sign with a new key from now on; tokens already issued stay valid')
    .option('--revoke', 'also withdraw the former keys, as after a leak')
    .option('--lost-secret', 'go on although the secret key is lost, and make a new one if there is none')
    .action(rotate);
  return keys;
}

function rotate(rotation: Rotation): Promise<void> {
  return withHallpass(async (hallpass, admin): Promise<void> => {
    const { database, vault, audit } = hallpass;
    if (rotation.lostSecret && (await hasSealedSecrets(database)) && (await vault.replaceLostKey())) {
      audit.record({ type: 'key.rotate', actor: admin.name, detail: 'the lost secret key' });
      console.log(
        'Made a new secret key. "sso-server doctor" names the users whose second factor must be reset.',
      );
    }
    const id = accepted(await rotateSigningKey(hallpass, admin, rotation));
    console.log(`Access tokens are now signed with key ${id}.`);
    if (await hasSigningKey(hallpass, 'RS256')) console.log('The RSA key of OpenID Connect is new too.');
  });
}
