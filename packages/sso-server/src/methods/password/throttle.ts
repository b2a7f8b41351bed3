// Checks a password within the limits on failures. Past a limit, only a person who has passed the CAPTCHA is heard.
import { setTimeout as sleep } from 'node:timers/promises';
import type { CheckedAccount } from '../../directory/accounts/account.js';
import type { Hallpass } from '../../hallpass.js';
import { DAY, SECOND } from '../../system/clock.js';
import { hashOf } from '../../system/identifiers.js';
import { networkOf } from '../../system/network.js';
import { type Counter, type Counters, countersFor, familiarKey } from './throttle-counters.js';
import { endTurn, takeTurn } from './throttle-turns.js';

export interface Attempt {
  username: string;
  password: string;
  address: string;
  /** Set by forms. A program has no way to pass the CAPTCHA. */
  person?: { passedChallenge: boolean };
}

export type Verdict =
  | { ok: true; account: CheckedAccount }
  | { ok: false; reason: 'wrong-credentials' | 'throttled'; user: string | undefined; atLimit: boolean };

/** For this long after a sign-in, failures under other names or at other addresses do not hold that person up there. */
const FAMILIAR_FOR = 30 * DAY;

/**
 * A program may send the same credentials many times at once. Such attempts wait for the first one. If that was right,
 * they are not guesses, so they are checked without taking a turn.
 */
export async function checkThrottled(
  hallpass: Pick<Hallpass, 'accounts' | 'passwordChecks' | 'settings' | 'stores'>,
  attempt: Attempt,
): Promise<Verdict> {
  const { username, password, address, person } = attempt;
  const { underWay } = hallpass.passwordChecks;
  const id = hashOf(JSON.stringify([username, password, address, person]));
  const twin = underWay.get(id);
  const account =
    twin && (await twin) ? await hallpass.accounts.checkPassword(username, password) : undefined;
  if (account) return { ok: true, account };

  const verdict = checkInTurn(hallpass, attempt);
  if (!underWay.has(id)) {
    const isRight = verdict.then(({ ok }) => ok).catch(() => false);
    underWay.set(
      id,
      isRight.finally(() => underWay.delete(id)),
    );
  }
  return verdict;
}

async function checkInTurn(
  hallpass: Pick<Hallpass, 'accounts' | 'passwordChecks' | 'settings' | 'stores'>,
  attempt: Attempt,
): Promise<Verdict> {
  const { username, password, address, person } = attempt;
  const { accounts, settings } = hallpass;
  const store = hallpass.stores.shortTerm;
  const state = hallpass.passwordChecks;
  const claim = await accounts.readClaim(username);
  const source = { key: claim.key, version: claim.version, network: networkOf(address) };
  const counters = countersFor(settings.throttle, source);
  const { pair, name, network } = counters;
  // An unknown name stays out of the audit log, since people type passwords into the name field.
  const user = claim.version === undefined ? undefined : source.key;
  const familiar = familiarKey(source.network, source.key);
  let gates: Counter[] = [];
  if (!person?.passedChallenge) gates = (await store.get(familiar)) ? [pair] : [pair, name, network];

  const turn = await takeTurn(store, gates);
  if (turn === 'refused') {
    // A refusal takes as long as a wrong password, or its speed would tell which names are familiar at this address.
    await sleep(Math.min(state.lastFailureTook, SECOND));
    return { ok: false, reason: 'throttled', user, atLimit: true };
  }
  try {
    const began = performance.now();
    // The user may have changed during a wait, so their row is then read again.
    const account = await (turn === 'at-once'
      ? claim.checkPassword(password)
      : accounts.checkPassword(username, password));
    if (account) {
      await Promise.all([store.put(familiar, '1', FAMILIAR_FOR), person && forgive(hallpass, counters)]);
      return { ok: true, account };
    }
    state.lastFailureTook = performance.now() - began;
    const left = await countFailure(hallpass, [pair, name, network]);
    // A familiar name is checked even past the wider limits, but a failure then gets the answer that any other name would.
    const reason = left < 0 && !person?.passedChallenge ? 'throttled' : 'wrong-credentials';
    return { ok: false, reason, user, atLimit: left <= 0 };
  } finally {
    await endTurn(store, gates);
  }
}

/** Gives how many failures are left before the nearest limit. */
async function countFailure(
  { stores, settings }: Pick<Hallpass, 'settings' | 'stores'>,
  counters: Counter[],
): Promise<number> {
  const left = counters.map(
    async ({ failed, limit }) => limit - (await stores.shortTerm.add(failed, 1, settings.throttle.window)),
  );
  return Math.min(...(await Promise.all(left)));
}

/**
 * Takes back a person's own typing errors, so that a campus does not add up to an attack. Not for programs: one that
 * signs in every second would wipe out the count of whoever guesses beside it.
 */
async function forgive(
  { stores, settings }: Pick<Hallpass, 'settings' | 'stores'>,
  { pair, name, network }: Counters,
): Promise<void> {
  const own = Number((await stores.shortTerm.take(pair.failed)) ?? 0);
  if (own === 0) return;
  await Promise.all(
    [name, network].map(({ failed }) => stores.shortTerm.add(failed, -own, settings.throttle.window)),
  );
}
