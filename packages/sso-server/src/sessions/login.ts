// A session as the holder of its TGT sees it.
import type { Account } from '../directory/accounts/account.js';
import type { Hallpass } from '../hallpass.js';
import type { Session } from '../stores/sessions/contract.js';
import { hashOf, isIdentifier } from '../system/identifiers.js';
import { accountOf } from './session-account.js';

/** What a browser or a REST client shows to be known again. */
export interface SessionSecrets {
  tgt?: string;
  /** With remember-me: a second cookie, which ends when the browser closes. */
  stillOpen?: string;
}

export interface Login {
  tgt: string;
  session: Session;
  account: Account;
  /** Known by remember-me alone. */
  remembered: boolean;
  /** Just opened by a provider that knew the person by its own cookie. That is no new login. */
  isUnproved?: true | undefined;
}

export function isTgt(text: string | undefined): text is string {
  return text !== undefined && isIdentifier(text, 'TGT');
}

async function loginOf(
  hallpass: Pick<Hallpass, 'accounts' | 'changes' | 'clock' | 'settings'>,
  tgt: string,
  session: Session,
  stillOpen?: string,
): Promise<Login | undefined> {
  const account = await accountOf(hallpass, session);
  if (account === undefined) return undefined;
  const remembered =
    session.presence !== null &&
    (stillOpen === undefined ||
      hashOf(stillOpen) !== session.presence ||
      isPastAbsoluteLimit(hallpass, session));
  return { tgt, session, account, remembered };
}

/** Remember-me keeps a person known for longer, but never authenticated for longer. */
export function isPastAbsoluteLimit(
  { clock, settings }: Pick<Hallpass, 'clock' | 'settings'>,
  session: Session,
): boolean {
  return clock.now() >= session.authenticatedAt + settings.sessions.absoluteTimeout;
}

/** For the hop: it may answer with a session that has ended, so only issuing a ticket proves the answer. */
export async function peekLogin(
  hallpass: Hallpass,
  { tgt, stillOpen }: SessionSecrets,
): Promise<Login | undefined> {
  if (!isTgt(tgt)) return undefined;
  const session = await hallpass.stores.sessions.peek(tgt);
  return session && loginOf(hallpass, tgt, session, stillOpen);
}

/** Asks the store, and counts as use of the session. */
export async function findLogin(
  hallpass: Hallpass,
  { tgt, stillOpen }: SessionSecrets,
): Promise<Login | undefined> {
  if (!isTgt(tgt)) return undefined;
  const found = await hallpass.stores.sessions.touch(tgt);
  return found && loginOf(hallpass, tgt, found.session, found.lapsed ? undefined : stillOpen);
}
