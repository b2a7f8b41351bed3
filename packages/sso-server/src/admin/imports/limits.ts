// How much one import takes. The limits keep a wrong or hostile file from using up the machine's memory.
import { InputError } from '../../system/errors.js';

const MIB = 2 ** 20;

const MOST_IMPORT_BYTES = 256 * MIB;
export const MOST_UNPACKED_BYTES = 256 * MIB;
export const MOST_CELLS = 10_000_000;

/** An upload is hashed and written while its sender waits, by a server that has other work. */
export const MOST_UPLOAD_BYTES = 2 * MIB;
export const MOST_UPLOADED_USERS = 2000;
export const MOST_UPLOADED_ROLES = 200;
/** With the file as base64, and the options. */
export const MOST_UPLOAD_BODY_BYTES = 3 * MIB;
export const UPLOAD_TOO_LARGE = `An upload may be at most ${MOST_UPLOAD_BYTES / MIB} MiB.`;

export function checkImportSize(name: string, bytes: number): void {
  if (bytes <= MOST_IMPORT_BYTES) return;
  throw new InputError(`${name}: an import takes at most ${MOST_IMPORT_BYTES / MIB} MiB. Split the file.`);
}

export function tooManyCells(): string {
  return `the table has more than ${MOST_CELLS.toLocaleString('en')} cells; split it, or remove columns`;
}
