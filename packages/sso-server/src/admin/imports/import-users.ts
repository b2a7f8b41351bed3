// Imports a users file from its bytes, whichever format it has. An upload comes in at upload-users.ts instead.
import type { Actor } from '../../directory/changes/commit.js';
import type { Hallpass } from '../../hallpass.js';
import type { UsersFile } from './batch.js';
import { type ImportSource, type ReadUsersOptions, readUsers } from './formats/read-users.js';
import { type ImportContext, type ImportOptions, runImport } from './run-import.js';
import { summaryOf } from './summary.js';
import { spellingWarnings, type WantedAttributes, wantedAttributes } from './wanted-attributes.js';

export interface UsersImportOptions extends ReadUsersOptions, ImportOptions {
  /** Hears of each doubt as it arises, so also of those that explain a refusal. */
  warn(message: string): void;
}

type UsersImportContext = ImportContext & Pick<Hallpass, 'registry'>;

/**
 * Returns the summary's lines. Throws InputError. It checks no rights: the caller must have every one.
 * Given as a function, a large file's bytes are freed before the writing begins.
 */
export async function importUsers(
  hallpass: UsersImportContext,
  actor: Actor,
  source: ImportSource | (() => Promise<ImportSource>),
  options: UsersImportOptions,
): Promise<string[]> {
  const { name, file } = await readAndWarn(hallpass, source, options);
  const imported = await runImport(hallpass, actor, name, file, options);
  for (const warning of imported.warnings) options.warn(warning);
  const attributes = file.attributeNames.length > 0 ? [`Attributes: ${file.attributeNames.join(', ')}.`] : [];
  return [...summaryOf(file, imported, options), ...attributes];
}

async function readAndWarn(
  { registry, clock }: UsersImportContext,
  given: ImportSource | (() => Promise<ImportSource>),
  options: UsersImportOptions,
): Promise<{ name: string; file: UsersFile }> {
  const source = typeof given === 'function' ? await given() : given;
  const { name } = source;
  const wanted = wantedAttributes(registry);
  const file = await readUsers(source, options, { released: wanted.released, now: clock.now() });
  for (const warning of fileWarnings(name, file, wanted)) options.warn(warning);
  return { name, file };
}

export function fileWarnings(name: string, file: UsersFile, wanted: WantedAttributes): string[] {
  const notes = [...(file.notes ?? []), ...spellingWarnings(file.attributeNames, wanted)];
  return [
    ...file.warnings.map(({ line, message }) => `${name}, line ${line}: ${message}.`),
    ...notes.map((message) => `${name}: ${message}.`),
  ];
}
