// Whether an account may still be used. Sign-ins, sessions, API tokens and half-finished forms all ask here.
import type { Account } from './account.js';

export type ShutOut = 'disabled' | 'locked';

export function whyShutOut({ disabled, locked }: Pick<Account, 'disabled' | 'locked'>): ShutOut | undefined {
  if (disabled) return 'disabled';
  return locked ? 'locked' : undefined;
}

/** `stamp` is the one that the account had when the person proved who they are. */
export function isUsable(account: Account | undefined, stamp: string | null): account is Account {
  return account?.stamp === stamp && whyShutOut(account) === undefined;
}
