// Turns the SAML metadata that a service is given with into its fields. It may call out, so it comes before the change opens.
import { messageOf } from '../../system/errors.js';
import { decodeText } from '../../system/files/read-text.js';
import type { Outbound } from '../../system/outbound.js';
import { isPlainHttpBeyondLoopback } from '../../system/settings/settings.js';
import { done, invalid, type Outcome, type Problem, refuse, under } from '../changes/outcome.js';
import type { ServiceChanges } from './fields.js';

export interface MetadataContext {
  outbound: Pick<Outbound, 'fetch'>;
}

export async function resolveMetadata(
  context: MetadataContext,
  changes: ServiceChanges,
): Promise<Outcome<ServiceChanges>> {
  const { saml } = changes;
  if (!saml || (saml.metadata ?? saml.metadataUrl) === undefined) return done(changes);
  const xml =
    saml.metadataUrl === undefined
      ? done(saml.metadata ?? '')
      : await downloadMetadata(context, saml.metadataUrl);
  const { withMetadataRead } = await import('../services/saml-metadata.js');
  const read = xml.ok ? withMetadataRead(saml, xml.value) : xml;
  if (read.ok) return done({ ...changes, saml: read.value });
  return invalid(under(['saml', saml.metadataUrl === undefined ? 'metadata' : 'metadataUrl'], read.problems));
}

/** Problems have paths that start with the service's name. */
export async function resolveAllMetadata(
  context: MetadataContext,
  services: ReadonlyMap<string, ServiceChanges>,
): Promise<Outcome<Map<string, ServiceChanges>>> {
  const resolved = new Map<string, ServiceChanges>();
  const problems: Problem[] = [];
  for (const [name, changes] of services) {
    const outcome = await resolveMetadata(context, changes);
    if (outcome.ok) resolved.set(name, outcome.value);
    else problems.push(...under([name], outcome.problems));
  }
  return problems.length > 0 ? invalid(problems) : done(resolved);
}

export async function downloadMetadata({ outbound }: MetadataContext, url: string): Promise<Outcome<string>> {
  if (isPlainHttpBeyondLoopback(url)) {
    return refuse(
      'invalid',
      'use https://, since the metadata says where assertions go. Or save it as a file, and give that',
    );
  }
  try {
    const reply = await outbound.fetch(url, { headers: { accept: 'application/samlmetadata+xml, */*' } });
    if (reply.status === 200) return await textOf(Buffer.from(await reply.arrayBuffer()));
    return refuse(
      'invalid',
      `it answered HTTP ${reply.status}. Give the URL of the metadata itself: no redirect is followed`,
    );
  } catch (error) {
    const advice = "If it is a federation's aggregate, give the URL of the one entity at its MDQ service";
    return refuse('invalid', `it could not be fetched (${messageOf(error)}). ${advice}`);
  }
}

/** As a file is read, except that a guess at the encoding is refused: there may be nobody to read a warning. */
async function textOf(bytes: Buffer): Promise<Outcome<string>> {
  let isGuess = false;
  const warn = (): void => {
    isGuess = true;
  };
  const text = await decodeText(bytes, 'metadata', { flag: null, warn }).catch((): undefined => undefined);
  if (text !== undefined && !isGuess) return done(text);
  return refuse(
    'invalid',
    'it is not UTF-8, nor in an encoding that it declares. Save it as UTF-8, and give that file',
  );
}
