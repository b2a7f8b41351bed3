// Imports a users file from its bytes, whichever format it has. The command and the console both come in here.
import type { Actor } from '../../directory/changes/commit.js';
import type { Hallpass } from '../../hallpass.js';
import type { UsersFile } from './batch.js';
import { type ImportSource, type ReadUsersOptions, readUsers } from './formats/read-users.js';
import { type ImportContext, type ImportOptions, runImport } from './run-import.js';
import { summaryOf } from './summary.js';
import { spellingWarnings, wantedAttributes } from './wanted-attributes.js';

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
  for (const { line, message } of file.warnings) options.warn(`${name}, line ${line}: ${message}.`);
  for (const message of [...(file.notes ?? []), ...spellingWarnings(file.attributeNames, wanted)])
    options.warn(`${name}: ${message}.`);
  return { name, file };
}
