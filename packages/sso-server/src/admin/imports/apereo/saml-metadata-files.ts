// Finds the metadata that Apereo's SAML services point to.
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { done, type Outcome, refuse } from '../../../directory/changes/outcome.js';
import { downloadMetadata, type MetadataContext } from '../../../directory/records/resolve-metadata.js';
import { firstNameIdFormat, withMetadataRead } from '../../../directory/services/saml-metadata.js';
import { messageOf } from '../../../system/errors.js';
import { readText } from '../../../system/files/read-text.js';
import type { FoundMetadata, RegistryEntry } from './registry-files.js';
import { isSamlService } from './saml-rules.js';

export async function withSamlMetadata(
  context: MetadataContext,
  dir: string,
  entries: RegistryEntry[],
): Promise<RegistryEntry[]> {
  const completed: RegistryEntry[] = [];
  for (const entry of entries) {
    completed.push(
      isSamlService(entry.fields) ? { ...entry, metadata: await metadataOf(context, dir, entry) } : entry,
    );
  }
  return completed;
}

async function metadataOf(
  context: MetadataContext,
  dir: string,
  { file, fields }: RegistryEntry,
): Promise<Outcome<FoundMetadata>> {
  const location = String(fields.metadataLocation ?? '').trim();
  const xml = /^https?:/i.test(location)
    ? await downloadMetadata(context, location)
    : await readCopy(dirname(join(dir, file)), location);
  if (!xml.ok) return xml;
  const sp = withMetadataRead({}, xml.value);
  return sp.ok ? done({ sp: sp.value, format: firstNameIdFormat(xml.value) }) : sp;
}

/** The path is one on Apereo's machine, so a copy beside the service's file is looked for first. */
async function readCopy(folder: string, location: string): Promise<Outcome<string>> {
  const path = location.replace(/^(file|classpath):(\/\/(?=\/))?/, '');
  if (path === '') return refuse('invalid', "give the file or the URL of the app's metadata");
  const copy = join(folder, basename(path));
  try {
    return done(await readText(existsSync(copy) ? copy : resolve(folder, path), { flag: null }));
  } catch (error) {
    return refuse('invalid', `${messageOf(error)} Or copy it to ${copy}`);
  }
}
