// OpenLDAP's pwdAccountLockedTime, which both an administrator and wrong guesses set. Anyone can guess, so only the
// administrator's lock may end a session.
import { NotFilter, PresenceFilter } from 'ldapts';
import { SECOND } from '../../../system/clock.js';
import { generalizedTime } from './account-state.js';
import { isRefusal } from './connection.js';
import { dnKey, isUnder } from './dn.js';
import { allOf, anyOf, hasAny } from './filters.js';
import type { LoginNames } from './login-names.js';
import type { LdapEntry, LdapReader } from './reader.js';

const LOCKED_AT = 'pwdAccountLockedTime';
const FAILED_AT = 'pwdFailureTime';
const OWN_POLICY = 'pwdPolicySubentry';
/** Only an administrator writes this time. */
const FOR_GOOD = '000001010000Z';

export const LOCK_ATTRIBUTES = [LOCKED_AT, FAILED_AT, OWN_POLICY];

/** Gives the test of whether one of these entries was locked by hand. */
export async function readLocks(
  reader: LdapReader,
  userBase: string,
  entries: readonly LdapEntry[],
): Promise<(entry: LdapEntry) => boolean> {
  const policies = entries.some(hasUnexplainedLock) ? await readPolicies(reader, userBase) : [];
  return (entry: LdapEntry): boolean => {
    if (!hasUnexplainedLock(entry)) return entry.values(LOCKED_AT)[0] === FOR_GOOD;
    // A client cannot see which policy is the default.
    const [own] = entry.values(OWN_POLICY);
    const possible = policies.filter(({ dn }) => own === undefined || dnKey(dn) === dnKey(own));
    return possible.length === 0 || !possible.every(onlyCounts);
  };
}

/** For `doctor`. */
export async function lockWarnings(
  reader: LdapReader,
  { userBase, isUser }: Pick<LoginNames, 'userBase' | 'isUser'>,
): Promise<string[]> {
  /** A filter and its opposite both fail on an attribute that may not be searched, so this needs no locked user. */
  async function isVisible(attribute: string): Promise<boolean> {
    const has = new PresenceFilter({ attribute });
    const [holder] = await reader.some(userBase, allOf([isUser, has]), [attribute], 1);
    if (holder) return holder.values(attribute).length > 0;
    const either = anyOf([has, new NotFilter({ filter: has })]);
    return (await reader.some(userBase, allOf([isUser, either]), [attribute], 1)).length > 0;
  }

  if (reader.schema.configuration) return [];
  const warnings = (await readPolicies(reader, userBase))
    .filter(onlyCounts)
    .map(
      ({ dn }) =>
        `a password policy counts failures but locks nobody, so wrong guesses can undo a lock by hand; set pwdLockout: TRUE in ${dn}, or remove its pwdMaxFailure`,
    );
  if ((await isVisible(LOCKED_AT)) && !(await isVisible(FAILED_AT))) {
    warnings.push(
      `bindDn may read ${LOCKED_AT} but not ${FAILED_AT}, so a stranger's wrong guesses can sign someone out; let it read both`,
    );
  }
  return warnings;
}

/** The directory's own lock comes with a failure at that moment. */
function hasUnexplainedLock(entry: LdapEntry): boolean {
  const [lockedAt] = entry.values(LOCKED_AT);
  if (lockedAt === undefined || lockedAt === FOR_GOOD) return false;
  const causedIt = (failure: string): boolean =>
    Math.abs(generalizedTime(failure) - generalizedTime(lockedAt)) <= SECOND;
  return !entry.values(FAILED_AT).some(causedIt);
}

/** Under such a policy wrong guesses still write the lock. The next right password clears the failures, and leaves it. */
function onlyCounts(policy: LdapEntry): boolean {
  return Number(policy.values('pwdMaxFailure')[0]) > 0 && policy.values('pwdLockout')[0] !== 'TRUE';
}

/** Those that bindDn may see. */
async function readPolicies(reader: LdapReader, userBase: string): Promise<LdapEntry[]> {
  const base = reader.schema.namingContexts.find((context) => isUnder(userBase, context)) ?? userBase;
  try {
    return await reader.all(base, hasAny('objectClass', ['pwdPolicy']), ['pwdMaxFailure', 'pwdLockout']);
  } catch (error) {
    if (isRefusal(error)) return [];
    throw error;
  }
}
