// What is kept between a first proof and the end of the second step. Only the same browser can go on with it.
import type { Account } from '../../directory/accounts/account.js';
import type { PasswordNotice } from '../../directory/accounts/password-notice.js';
import { isUsable } from '../../directory/accounts/standing.js';
import type { Hallpass } from '../../hallpass.js';
import { MINUTE } from '../../system/clock.js';
import { isIdentifier } from '../../system/identifiers.js';
import type { Choices } from '../browser-session.js';

/** A method that sets up a factor names its own stages, and keeps here what it needs. */
export type Stage = { name: string } & Record<string, string>;

/** Nodes that run 0.1.0 read these too, and ask for a factor only under this name. */
export const AWAITING_FACTOR: Stage = { name: 'code' };

export interface Pending {
  id: string;
  browser: string;
  account: Account;
  /** What has been proved so far. */
  methods: readonly string[];
  stage: Stage;
  choices: Choices;
  passwordNotice?: PasswordNotice | undefined;
}

interface StoredPending
  extends Pick<Pending, 'stage' | 'choices' | 'passwordNotice'>,
    Partial<Pick<Pending, 'methods'>> {
  user: string;
  stamp: string;
}

const STAGES_OF_FIRST_RELEASE = [AWAITING_FACTOR.name, 'enrol', 'enrolled'];

/**
 * During an upgrade, nodes that run 0.1.0 read `pending:`. They renew no password, and take a stage that they do not know
 * for a second factor that was proved. So what they would misread is kept where they do not look.
 */
function keysOf(browser: string, id: string): { shared: string; apart: string } {
  return { shared: `pending:${browser} ${id}`, apart: `pending-step:${browser} ${id}` };
}

function keyOf({ browser, id, stage, passwordNotice }: Pending): string {
  const { shared, apart } = keysOf(browser, id);
  return passwordNotice === undefined && STAGES_OF_FIRST_RELEASE.includes(stage.name) ? shared : apart;
}

/** It replaces an earlier one with the same id. */
export async function savePending({ stores }: Pick<Hallpass, 'stores'>, pending: Pending): Promise<void> {
  const { account, methods, stage, choices, passwordNotice } = pending;
  const stored: StoredPending = {
    user: account.key,
    stamp: account.stamp,
    methods,
    stage,
    choices,
    passwordNotice,
  };
  const lifetime = (stage.name === AWAITING_FACTOR.name ? 5 : 15) * MINUTE;
  await stores.shortTerm.put(keyOf(pending), JSON.stringify(stored), lifetime);
}

/** Undefined once it is too old, or the user has a new password, or is disabled, locked or gone. */
export async function findPending(
  { stores, changes, accounts }: Pick<Hallpass, 'stores' | 'changes' | 'accounts'>,
  browser: string,
  id: string,
): Promise<Pending | undefined> {
  if (!isIdentifier(id, 'P')) return undefined;
  const { shared, apart } = keysOf(browser, id);
  const text = (await stores.shortTerm.get(shared)) ?? (await stores.shortTerm.get(apart));
  if (text === undefined) return undefined;
  const {
    user,
    stamp,
    methods = ['password'],
    stage,
    choices,
    passwordNotice,
  }: StoredPending = JSON.parse(text);
  await changes.catchUp();
  const account = await accounts.find(user);
  return isUsable(account, stamp)
    ? { id, browser, account, methods, stage, choices, passwordNotice }
    : undefined;
}

/** Of racing calls, one gets true. */
export async function finishPending(
  { stores }: Pick<Hallpass, 'stores'>,
  pending: Pending,
): Promise<boolean> {
  return (await stores.shortTerm.take(keyOf(pending))) !== undefined;
}
