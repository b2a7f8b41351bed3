// `sso-server keys`: the keys that sign access tokens.
import { Command } from 'commander';
import { type Rotation, rotateSigningKey } from '../tokens/rotate-key.js';
import { perform } from './run.js';

export function keysCommand(): Command {
  const keys = new Command('keys').description('manage the keys that sign access tokens');
  keys
    .command('rotate')
    .description('sign with a new key from now on; tokens already issued stay valid')
    .option('--revoke', 'also withdraw the former keys, as after a leak')
    .option('--lost-secret', 'go on although this secret key does not open the present signing key')
    .action(async (rotation: Rotation): Promise<void> => {
      const id = await perform((hallpass, admin) => rotateSigningKey(hallpass, admin, rotation));
      console.log(`Access tokens are now signed with key ${id}.`);
    });
  return keys;
}
