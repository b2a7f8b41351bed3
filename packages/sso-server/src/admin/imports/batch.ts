// What an import brings, whichever kind of file it came from.
import type { z } from 'zod';
import type { ForeignPassword } from '../../directory/hashes/foreign-password.js';
import { validate } from '../../directory/records/validate.js';
import { InputError } from '../../system/errors.js';
import type { FileProblem } from '../../system/files/problems.js';

/** A field that is left out stays as it is stored. */
export interface ImportedUser {
  line: number;
  username: string;
  password?: ForeignPassword | undefined;
  /** Counts only with a `password`. */
  temporaryPassword?: boolean | undefined;
  /** What the file has in place of a password, such as `****`. Empty if its format shows that there is none. */
  marker?: string | undefined;
  /** Counts only for a new user. */
  id?: string | undefined;
  /** In base32, and not yet sealed. */
  totpSecret?: string | undefined;
  requireSecondFactor?: boolean | undefined;
  roles?: string[] | undefined;
  disabled?: boolean | undefined;
  /** Only these are replaced. An empty list removes one. */
  attributes?: Record<string, string[]> | undefined;
}

export interface ImportBatch {
  users: ImportedUser[];
  /** Roles whose permissions the file gives. Others that users hold are created empty. */
  roles: Map<string, { permissions: string[] }>;
  problems: FileProblem[];
}

export interface UsersFile extends ImportBatch {
  attributeNames: string[];
  /** Doubts that do not stop the import. */
  warnings: FileProblem[];
  /** The same, for doubts that have no one line. */
  notes?: string[];
}

/** Throws InputError. `what` names the value in the message. */
export function checked(schema: z.ZodType<string>, what: string, value: string): string {
  const outcome = validate(schema, value);
  if (outcome.ok) return outcome.value;
  const shown = value.trim() === '' ? '' : ` ${JSON.stringify(value.slice(0, 60))}`;
  throw new InputError(`the ${what}${shown} ${outcome.problems[0]?.message}`);
}
