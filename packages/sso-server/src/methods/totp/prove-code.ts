// Checks a code for an account that a password or a session has already proved, and audits a failure.
import type { Account } from '../../directory/accounts/account.js';
import type { Hallpass } from '../../hallpass.js';
import { type Origin, recordFailure } from '../../sessions/sign-in.js';
import { type CodeResult, checkCode } from './check-code.js';

export async function proveCode(
  hallpass: Hallpass,
  { key }: Account,
  code: string,
  origin: Origin,
): Promise<CodeResult> {
  const result = await checkCode(hallpass, key, code);
  if (!result.ok) recordFailure(hallpass, key, origin, result.retryAfter ? 'code-throttled' : 'wrong-code');
  return result;
}
