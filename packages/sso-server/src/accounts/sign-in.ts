// The one check behind every way to sign in: the form, REST, tokens and Basic.
import type { Hallpass } from '../hallpass.js';
import type { Account } from './account.js';

export interface Credentials {
  username: string;
  password: string;
  /** A TOTP or recovery code. */
  code?: string;
  address: string;
  /** The name of the service being signed in to, for the audit log. */
  service?: string;
}

/** Who has just proved themselves, and how. */
export interface Proof {
  account: Account;
  secondFactor: boolean;
}

export type SignInRefusal = 'wrong-credentials' | 'disabled' | 'locked' | 'throttled' | 'second-factor';

export type SignInResult = ({ ok: true } & Proof) | { ok: false; reason: SignInRefusal; retryAfter?: number };

export async function signIn(hallpass: Hallpass, credentials: Credentials): Promise<SignInResult> {
  const { username, password, address, service } = credentials;
  await hallpass.changes.fresh();
  const account = await hallpass.accounts.checkPassword(username, password);
  const refuse = (reason: SignInRefusal): SignInResult => {
    hallpass.audit.record({ type: 'login-failed', user: account?.key, service, address, detail: reason });
    return { ok: false, reason };
  };

  if (account === undefined) return refuse('wrong-credentials');
  if (account.disabled) return refuse('disabled');
  if (account.locked) return refuse('locked');
  if (account.hasSecondFactor || account.requiresSecondFactor) return refuse('second-factor');
  hallpass.audit.record({ type: 'login', user: account.key, service, address });
  return { ok: true, account, secondFactor: false };
}
