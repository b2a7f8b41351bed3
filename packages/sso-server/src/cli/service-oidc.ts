// The flags and the command of `sso-server service` that concern OpenID Connect.
import { type Command, Option } from 'commander';
import { type MadeSecret, makeClientSecret, retireClientSecret } from '../admin/services/client-secrets.js';
import type { ServiceDefinition } from '../directory/services/definition.js';
import { commaList, repeated } from './arguments.js';
import { jsonOption, type OutputFormat, printJson, printRecord } from './output.js';
import { perform } from './run.js';

/** Each option, and the field of `oidc` that it sets. */
const FIELDS = new Map([
  ['clientId', 'clientId'],
  ['redirectUri', 'redirectUris'],
  ['postLogoutRedirectUri', 'postLogoutRedirectUris'],
  ['backchannelLogoutUri', 'backchannelLogoutUri'],
  ['public', 'public'],
  ['subject', 'subject'],
  ['accessTokens', 'accessTokens'],
  ['refreshTokens', 'refreshTokens'],
  ['audience', 'audiences'],
]);

export function withOidcOptions(command: Command): Command {
  return command
    .option('--redirect-uri <uri>', 'makes it an OpenID Connect client; repeat it for several', repeated)
    .option('--client-id <id>', "its client id, if not the service's name")
    .option('--public', 'the client cannot keep a secret, and must use PKCE')
    .option('--no-public', 'the client uses a secret')
    .option(
      '--post-logout-redirect-uri <uri>',
      'where it may send people after a logout; repeat it for several',
      repeated,
    )
    .option('--backchannel-logout-uri <url>', 'where its logout tokens go')
    .option('--subject <kind>', 'what "sub" is: id or username')
    .option('--access-tokens <kind>', 'opaque or jwt')
    .option('--refresh-tokens <when>', 'on-request, always or never')
    .option(
      '--audience <urls>',
      'the APIs that its access tokens may be for, with commas between',
      commaList,
    );
}

/** Moves those options into `oidc`, over what is stored. An empty `--redirect-uri` ends the client. */
export function withOidcField(options: object, { oidc: stored }: ServiceDefinition): object {
  const entries = Object.entries(options);
  const others = Object.fromEntries(entries.filter(([option]) => !FIELDS.has(option)));
  const given = entries
    .filter(([option]) => FIELDS.has(option))
    .map(([option, value]) => [FIELDS.get(option), value]);
  if (given.length === 0) return others;
  const merged = Object.entries({ ...stored, ...Object.fromEntries(given) });
  const isCleared = (value: unknown): boolean => value === null || String(value) === '';
  if (given.some(([field, value]) => field === 'redirectUris' && isCleared(value)))
    return { ...others, oidc: null };
  return {
    ...others,
    oidc: Object.fromEntries(
      merged.filter(([field, value]) => field === 'redirectUris' || !isCleared(value)),
    ),
  };
}

export function addSecretCommand(service: Command): void {
  service
    .command('secret <name>')
    .description('make a new secret for an OpenID Connect client; the former one works until it is retired')
    .addOption(
      new Option('--retire [which]', 'make none, but retire the former secret, or else the newest')
        .choices(['former', 'newest'])
        .preset('former'),
    )
    .addOption(jsonOption())
    .action(async (name: string, { retire: which, json }: OutputFormat & { retire?: string }) => {
      if (which === undefined) return makeSecret(name, { json });
      await perform((hallpass, admin) => retireClientSecret(hallpass, admin, name, { which }));
      if (json) printJson({ retired: which });
      else console.log(`Retired the ${which} secret of ${name}.`);
    });
}

export async function makeSecret(name: string, { json }: OutputFormat = {}): Promise<void> {
  const made: MadeSecret = await perform((hallpass, admin) => makeClientSecret(hallpass, admin, name));
  if (json) return printJson(made);
  printRecord({ 'Client id': made.clientId, 'Client secret': made.secret }, {});
  console.log('Copy the secret now. It is not shown again.');
  if (made.hasFormer) console.log(`Once the app has it, run: sso-server service secret ${name} --retire`);
}
