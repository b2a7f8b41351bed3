// `sso-server token`: tokens for the administration API.
import { Command } from 'commander';
import { createToken, listTokens, revokeToken } from '../admin/api-tokens.js';
import { RIGHTS } from '../directory/records/rights.js';
import { repeated } from './arguments.js';
import { allPages, jsonOption, type OutputFormat, printList } from './output.js';
import { perform } from './run.js';

export function tokenCommand(): Command {
  const token = new Command('token').description('create, list and revoke tokens for the API at /api/v1');
  token
    .command('create <name>')
    .alias('add')
    .description('create a token and print it; it is never shown again')
    .requiredOption(
      '--scope <permission>',
      "what it may do, such as 'sso:users:*'; repeat it for more",
      repeated,
    )
    .option('--lifetime <duration>', 'such as 90d; without it the token works until it is revoked')
    .addHelpText('after', `\nPermissions:\n  ${RIGHTS.join('\n  ')}`)
    .action(async (name: string, { scope: scopes, lifetime }: { scope: string[]; lifetime?: string }) => {
      const { secret } = await perform((hallpass, admin) =>
        createToken(hallpass, admin, { name, scopes, lifetime }),
      );
      console.log(secret);
    });
  token
    .command('list')
    .description('list tokens')
    .addOption(jsonOption())
    .action(async (format: OutputFormat) => {
      const tokens = await perform((hallpass, admin) =>
        allPages((page) => listTokens(hallpass, admin, page)),
      );
      printList(tokens, format, {
        TOKEN: (each) => each.name,
        STATE: (each) => (each.active ? 'active' : 'ended'),
        OWNER: (each) => each.owner,
        EXPIRES: (each) => each.expiresAt ?? 'never',
        SCOPES: (each) => each.scopes.join(' '),
      });
    });
  token
    .command('revoke <name>')
    .description('revoke a token, at once')
    .action(async (name: string) => {
      await perform((hallpass, admin) => revokeToken(hallpass, admin, name));
      console.log(`Revoked ${name}.`);
    });
  return token;
}
