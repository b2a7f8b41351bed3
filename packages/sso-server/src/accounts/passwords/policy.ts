// What a new password must be: long enough, and not a common one. There are no composition rules (ASVS 6.2).

export const SHORTEST_PASSWORD = 8;
export const LONGEST_PASSWORD = 1024;

export type PasswordProblem = 'too-short' | 'too-long' | 'common';

let commonPasswords: Promise<ReadonlySet<string>> | undefined;

export async function newPasswordProblem(password: string): Promise<PasswordProblem | undefined> {
  const length = [...password].length;
  if (length < SHORTEST_PASSWORD) return 'too-short';
  if (length > LONGEST_PASSWORD) return 'too-long';
  commonPasswords ??= loadCommonPasswords();
  return (await commonPasswords).has(password.toLowerCase()) ? 'common' : undefined;
}

async function loadCommonPasswords(): Promise<ReadonlySet<string>> {
  const { dictionary } = await import('@zxcvbn-ts/language-common');
  return new Set(dictionary['passwords-common'].filter((word) => word.length >= SHORTEST_PASSWORD));
}
