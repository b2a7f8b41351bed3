// What a new password must be: long enough, not a common one, and not made of a name that a guesser knows.
// There are no composition rules (ASVS 6.2).
import { isMadeOfNames } from './known-names.js';

export const SHORTEST_PASSWORD = 8;
export const LONGEST_PASSWORD = 1024;

export type PasswordProblem = 'too-short' | 'too-long' | 'common' | 'made-of-name';

let commonPasswords: Promise<ReadonlySet<string>> | undefined;

/** `names` are the user's and the organisation's. */
export async function newPasswordProblem(
  password: string,
  names: readonly string[] = [],
): Promise<PasswordProblem | undefined> {
  const length = [...password].length;
  if (length < SHORTEST_PASSWORD) return 'too-short';
  if (length > LONGEST_PASSWORD) return 'too-long';
  commonPasswords ??= loadCommonPasswords();
  if ((await commonPasswords).has(password.toLowerCase())) return 'common';
  return isMadeOfNames(password, names) ? 'made-of-name' : undefined;
}

async function loadCommonPasswords(): Promise<ReadonlySet<string>> {
  const { dictionary } = await import('@zxcvbn-ts/language-common');
  return new Set(dictionary['passwords-common'].filter((word) => word.length >= SHORTEST_PASSWORD));
}
