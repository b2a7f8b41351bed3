// Imports a users file from its bytes, whichever format it has. The command and the console both come in here.
import type { Actor } from '../../directory/changes/commit.js';
import type { Hallpass } from '../../hallpass.js';
import { type ImportSource, type ReadUsersOptions, readUsers } from './formats/read-users.js';
import { type ImportContext, type ImportOptions, runImport } from './run-import.js';
import { summaryOf } from './summary.js';
import { spellingWarnings, wantedAttributes } from './wanted-attributes.js';

export interface UsersImportOptions extends ReadUsersOptions, ImportOptions {
  /** Hears of each doubt as it arises, so also of those that explain a refusal. */
  warn(message: string): void;
}

/** Returns the summary's lines. Throws InputError. It checks no rights: the caller must have every one. */
export async function importUsers(
  hallpass: ImportContext & Pick<Hallpass, 'registry'>,
  actor: Actor,
  source: ImportSource,
  options: UsersImportOptions,
): Promise<string[]> {
  const { name } = source;
  const { warn } = options;
  const wanted = wantedAttributes(hallpass.registry);
  const file = await readUsers(source, options, { released: wanted.released, now: hallpass.clock.now() });
  for (const { line, message } of file.warnings) warn(`${name}, line ${line}: ${message}.`);
  for (const message of [...(file.notes ?? []), ...spellingWarnings(file.attributeNames, wanted)])
    warn(`${name}: ${message}.`);

  const imported = await runImport(hallpass, actor, name, file, options);
  for (const warning of imported.warnings) warn(warning);
  const attributes = file.attributeNames.length > 0 ? [`Attributes: ${file.attributeNames.join(', ')}.`] : [];
  return [...summaryOf(file, imported, options), ...attributes];
}
