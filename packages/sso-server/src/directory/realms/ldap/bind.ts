// Checks a password by binding as its owner.
import {
  type Client,
  ConstraintViolationError,
  InappropriateAuthError,
  InsufficientAccessError,
  InvalidCredentialsError,
  NoSuchObjectError,
  UnwillingToPerformError,
} from 'ldapts';
import type { PasswordNotice } from '../../accounts/password-notice.js';
import { isRefusal, stillOpen } from './connection.js';
import { PolicyControl } from './policy-control.js';

/** Ways to say no to this one account: a wrong password, none at all, too many failures, inactivated, barred, or just deleted. */
const REFUSALS = [
  InvalidCredentialsError,
  InappropriateAuthError,
  ConstraintViolationError,
  UnwillingToPerformError,
  InsufficientAccessError,
  NoSuchObjectError,
];

/** An empty password asks for an anonymous bind, which succeeds (RFC 4513 §5.1.2). Servers in C may stop at a NUL. */
export function isSendable(password: string): boolean {
  return password !== '' && !password.includes('\0');
}

/** A notice means that the password is right, though the bind may have failed for its age. */
export async function bindAs(
  client: Client,
  dn: string,
  password: string,
): Promise<boolean | PasswordNotice> {
  if (!isSendable(password)) return false;
  const policy = new PolicyControl();
  try {
    await stillOpen(client).bind(dn, password, policy);
  } catch (error) {
    if (!isRefusal(error) || !REFUSALS.some((refusal) => error instanceof refusal)) throw error;
    // Active Directory gives its reason as a Windows error number, and these two only for the right password.
    if (/\bdata 773\b/.test(error.message)) return { kind: 'temporary' };
    return (policy.error === 'expired' || /\bdata 532\b/.test(error.message)) && { kind: 'expired' };
  }
  if (policy.error === 'temporary') return { kind: 'temporary' };
  if (policy.error === 'expired' || policy.isGrace) return { kind: 'expired' };
  return policy.secondsLeft === undefined || { kind: 'expiring', secondsLeft: policy.secondsLeft };
}
