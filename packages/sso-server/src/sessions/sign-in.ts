// The end of every sign-in, by any method, in a browser or by a program. A method only proves who someone is.
import type { Account } from '../directory/accounts/account.js';
import type { PasswordNotice } from '../directory/accounts/password-notice.js';
import { isUsable, type ShutOut, whyShutOut } from '../directory/accounts/standing.js';
import { admit } from '../directory/services/admission.js';
import type { Assurance } from '../directory/services/assurance.js';
import type { Hallpass } from '../hallpass.js';

/** For the audit log. */
export interface Origin {
  address: string;
  /** The name of the service being signed in to. */
  service?: string | undefined;
}

/** Who has just proved themselves, and how. */
export interface Proof extends Assurance {
  account: Account;
  methods: readonly string[];
  /** What the realm said of the password. A proof that has one opens no session. */
  passwordNotice?: PasswordNotice | undefined;
}

export type SignIn = { ok: true } & Proof;

export interface UnusableAccount {
  ok: false;
  reason: ShutOut | 'wrong-credentials';
}

/** The proof stands, but is not enough. A form goes on to ask for a second factor, or to set one up. */
export interface FactorNeeded {
  ok: false;
  reason: 'second-factor';
  account: Account;
}

/** All proofs are in, but the password needs renewing. A form goes on to ask for a new one. */
export interface PasswordStop {
  ok: false;
  reason: 'password-expired';
  account: Account;
}

/** `needsSecondFactor` is for an app that asks for one in this request, whatever its service says. */
export async function finishSignIn(
  hallpass: Pick<Hallpass, 'accounts' | 'audit' | 'changes' | 'registry'>,
  proof: Proof,
  origin: Origin & { needsSecondFactor?: boolean | undefined },
): Promise<SignIn | UnusableAccount | FactorNeeded | PasswordStop> {
  const present = await presentAccount(hallpass, proof.account, origin);
  if (!present.ok) return present;
  const { account } = present;
  const signIn: SignIn = { ...proof, account, ok: true };
  if (!proof.secondFactor && (origin.needsSecondFactor || needsSecondFactor(hallpass, signIn, origin))) {
    return { ok: false, reason: 'second-factor', account };
  }
  if (proof.passwordNotice || account.passwordDue) {
    if (proof.passwordNotice?.kind !== 'expiring')
      recordFailure(hallpass, account.key, origin, 'password-expired');
    return { ok: false, reason: 'password-expired', account };
  }
  const { service, address } = origin;
  const detail = proof.methods.filter((method) => method !== 'password').join(' ') || undefined;
  hallpass.audit.record({ type: 'login', user: account.key, service, address, detail });
  return signIn;
}

/** A proof may have taken seconds. What counts is the account as it is now. */
export async function presentAccount(
  hallpass: Pick<Hallpass, 'accounts' | 'audit' | 'changes'>,
  { key, stamp }: Account,
  origin: Origin,
): Promise<{ ok: true; account: Account } | UnusableAccount> {
  await hallpass.changes.fresh();
  const account = await hallpass.accounts.find(key);
  const reason = (account && whyShutOut(account)) ?? 'wrong-credentials';
  if (isUsable(account, stamp)) return { ok: true, account };
  recordFailure(hallpass, key, origin, reason);
  return { ok: false, reason };
}

export function recordFailure(
  { audit }: Pick<Hallpass, 'audit'>,
  user: string | undefined,
  { service, address }: Origin,
  detail: string,
): void {
  audit.record({ type: 'login-failed', user, service, address, detail });
}

function needsSecondFactor({ registry }: Pick<Hallpass, 'registry'>, proof: Proof, origin: Origin): boolean {
  const { account } = proof;
  if (account.hasSecondFactor || account.requiresSecondFactor) return true;
  // Someone whom the service would refuse anyway is not made to set up a factor for it.
  const service = origin.service === undefined ? undefined : registry.byName(origin.service);
  const admission = service?.requireSecondFactor ? admit(service, account, proof) : undefined;
  return admission?.ok === false && admission.reason === 'second-factor';
}
