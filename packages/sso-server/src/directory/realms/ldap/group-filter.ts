// The operator's groupFilter, and the parts of it that name a member.
import { AndFilter, EqualityFilter, Filter, FilterParser, NotFilter, OrFilter } from 'ldapts';
import { InputError } from '../../../system/errors.js';
import { normalised, parseFilter } from './filters.js';

/** A comparison with a placeholder, such as (member={dn}). */
export interface MemberTest {
  /** All before the "=". */
  attribute: string;
  value: string;
  /** It uses Active Directory's LDAP_MATCHING_RULE_IN_CHAIN, which follows nested groups. */
  isChain: boolean;
}

/** A person, or a group inside another, which has no user name. */
export interface GroupMember {
  dn: string;
  username?: string;
}

export interface GroupFilter {
  tests: MemberTest[];
  /** The filter with each test replaced by any one of the given filters. With none, the test fails. */
  rewrite(replace: (test: MemberTest) => string[]): Filter;
  /** Whether one test is enough to be a member, so that lists of members show who matches. */
  isPlain: boolean;
}

const PLACEHOLDER = /\{(dn|username)\}/g;
const COMPARISON = /\(([^()=]+)=([^()]*)\)/g;
const NOTHING = '(!(objectClass=*))';
export const IN_CHAIN = ':1.2.840.113556.1.4.1941:';

export function readGroupFilter(text: string): GroupFilter {
  const template = normalised(text);
  const sample = template.replace(PLACEHOLDER, 'cn=x');
  if (sample === template)
    throw new InputError('groupFilter needs {dn} or {username}, or everyone gets every role.');
  parseFilter('groupFilter', sample);

  const enclosed = template.startsWith('(') ? template : `(${template})`;
  const tests = new Map<string, MemberTest>();
  for (const [whole, attribute = '', value = ''] of enclosed.matchAll(COMPARISON)) {
    if (value.match(PLACEHOLDER))
      tests.set(whole, { attribute, value, isChain: attribute === `member${IN_CHAIN}` });
  }
  const rewrite = (replace: (test: MemberTest) => string[]): Filter =>
    FilterParser.parseString(
      enclosed.replace(COMPARISON, (whole) => {
        const test = tests.get(whole);
        return test ? `(|${replace(test).join('') || NOTHING})` : whole;
      }),
    );
  const areEqualities = [...tests.values()].every(({ attribute, value, isChain }) =>
    isChain ? value === '{dn}' : /^[\w-]+$/.test(attribute) && !/[*\\]/.test(value),
  );
  return {
    tests: [...tests.values()],
    rewrite,
    isPlain: areEqualities && testsIn(rewrite(() => ['(test=x)'])) !== 'entangled',
  };
}

/** What the test compares with, for this member. Undefined if it needs a user name and the member has none. */
export function valueFor(
  { value }: MemberTest,
  { dn, username }: GroupMember,
  escaped: (text: string) => string = String,
): string | undefined {
  if (username === undefined && value.includes('{username}')) return undefined;
  return value.replace(PLACEHOLDER, (mark) => escaped(mark === '{dn}' ? dn : (username ?? '')));
}

export function comparisonsFor(test: MemberTest, members: readonly GroupMember[]): string[] {
  return members
    .flatMap((member) => valueFor(test, member, (text) => Filter.escape(text)) ?? [])
    .map((value) => `(${test.attribute}=${value})`);
}

/** Tests are entangled when one is negated, or two must both hold. */
function testsIn(filter: Filter): 'none' | 'some' | 'entangled' {
  if (filter instanceof NotFilter) return testsIn(filter.filter) === 'none' ? 'none' : 'entangled';
  if (!(filter instanceof AndFilter || filter instanceof OrFilter)) {
    return filter instanceof EqualityFilter && filter.attribute === 'test' ? 'some' : 'none';
  }
  const parts = filter.filters.map(testsIn).filter((part) => part !== 'none');
  if (parts.includes('entangled') || (filter instanceof AndFilter && parts.length > 1)) return 'entangled';
  return parts.length > 0 ? 'some' : 'none';
}
