import fc from 'fast-check';
import { expect, test } from 'vitest';
import { implies, Subject } from '../../src/index.js';
import vectors from '../vectors/permissions.json' with { type: 'json' };

const holder = (permissions) =>
  new Subject({ username: 'alice', attributes: {}, remembered: false }, { permissions });

test("every answer is Shiro's", () => {
  expect(vectors.length).toBeGreaterThan(100);
  expect(
    vectors.map(({ granted, wanted }) => ({ granted, wanted, implies: implies(granted, wanted) })),
  ).toEqual(vectors);
});

test.each([
  ['doc:*:7', 'doc:read:8', false],
  ['doc:read,edit', 'doc:read:8', true],
  ['doc:read', 'doc:read,edit', false],
  ['doc:read', 'doc:*', false],
  ['doc:re*', 'doc:read', false],
  [' DOC:Read ', 'doc:READ', true],
  ['doc:read:7', 'doc:read:', false],
  ['', 'doc', false],
  [':', 'doc', false],
  ['doc:,', 'doc:read', false],
  ['*', '', false],
])('%j implies %j: %s', (granted, wanted, expected) => {
  expect(implies(granted, wanted)).toBe(expected);
});

test('a set of grants permits exactly what one of them covers, part by part', () => {
  const parts = fc.array(fc.array(fc.constantFrom('a', 'b', 'c', '*'), { minLength: 1, maxLength: 3 }), {
    minLength: 1,
    maxLength: 4,
  });
  const covers = (grant, wanted) =>
    grant.every((part, index) => part.includes('*') || wanted[index]?.every((value) => part.includes(value)));
  const property = fc.property(fc.array(parts, { maxLength: 6 }), parts, (grants, wanted) => {
    const subject = holder(grants.map((grant) => grant.join(':')));
    return subject.isPermitted(wanted.join(':')) === grants.some((grant) => covers(grant, wanted));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
