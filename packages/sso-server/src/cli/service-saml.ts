// The flags of `sso-server service` that concern SAML 2.
import type { Command } from 'commander';
import type { ServiceDefinition } from '../directory/services/definition.js';
import { InputError } from '../system/errors.js';
import { readText } from '../system/files/read-text.js';
import { repeated } from './arguments.js';
import { warn } from './output.js';

/** Each sets the field of `saml` that has its name. */
const OPTIONS = new Set(['metadata', 'entityId', 'acs', 'nameId', 'sign', 'encrypt', 'idpInitiated', 'key']);

export function withSamlOptions(command: Command): Command {
  return command
    .option('--metadata <file-or-url>', 'makes it a SAML service provider, as its metadata describes it')
    .option('--entity-id <id>', 'in place of --metadata: its SAML entity ID')
    .option('--acs <url>', 'with --entity-id: where responses are posted; repeat it for several', repeated)
    .option('--name-id <format>', 'transient, persistent, emailAddress or unspecified')
    .option('--sign <parts>', 'what is signed for it: both, response or assertion')
    .option('--key <id>', 'the SAML key that signs for it, if not the default one')
    .option('--encrypt', 'encrypt its assertions')
    .option('--no-encrypt', 'stop encrypting its assertions')
    .option('--idp-initiated', 'allow a sign-in that it did not ask for')
    .option('--no-idp-initiated', 'refuse a sign-in that it did not ask for');
}

/** Moves those options into `saml`, over what is stored. An empty `--entity-id` removes the field. */
export async function withSamlField(options: object, { saml: stored }: ServiceDefinition): Promise<object> {
  const entries = Object.entries(options);
  const others = Object.fromEntries(entries.filter(([option]) => !OPTIONS.has(option)));
  if (!entries.some(([option]) => OPTIONS.has(option))) return others;
  const { metadata, ...given } = Object.fromEntries(entries.filter(([option]) => OPTIONS.has(option)));
  if (metadata === null && given.entityId === undefined) {
    throw new InputError(
      '--metadata is empty. Give a file or a URL. To stop a service from using SAML, give --entity-id "".',
    );
  }
  if (given.entityId === null && !metadata) return { ...others, saml: null };
  const merged = Object.entries({ ...stored, ...given, ...(metadata && (await sourceOf(metadata))) });
  return { ...others, saml: Object.fromEntries(merged.filter(([, value]) => value !== null)) };
}

async function sourceOf(place: string): Promise<ServiceDefinition['saml']> {
  return /^https?:\/\//i.test(place)
    ? { metadataUrl: place }
    : { metadata: await readText(place, { flag: null, warn }) };
}
