import fc from 'fast-check';
import { expect, test } from 'vitest';
import { matchPath } from '../../src/index.js';
import vectors from '../vectors/paths.json' with { type: 'json' };

test("every answer is Shiro's", () => {
  expect(vectors.length).toBeGreaterThan(100);
  expect(vectors.map(({ pattern, path }) => ({ pattern, path, matches: matchPath(pattern, path) }))).toEqual(
    vectors,
  );
});

test.each([
  ['/', '/', true],
  ['/**', '/', true],
  ['/a/**', '/a', true],
  ['/a/**', '/ab', false],
  ['/a', '/a/', false],
  ['/a/*', '/a/', true],
  ['/a/*', '/a', false],
  ['/a', '/A', false],
  ['/a', 'a', false],
  ['/a.b', '/axb', false],
  ['/*b', '/*ab', true],
])('%s matches %s: %s', (pattern, path, expected) => {
  expect(matchPath(pattern, path)).toBe(expected);
});

test('matching agrees with the pattern written as a regular expression', () => {
  const segment = (...units) => fc.string({ unit: fc.constantFrom(...units), minLength: 1, maxLength: 3 });
  const patterns = fc.array(fc.oneof(fc.constant('**'), segment('a', 'b', '*', '?')), {
    minLength: 1,
    maxLength: 4,
  });
  const paths = fc.array(segment('a', 'b'), { minLength: 1, maxLength: 4 });
  const toSource = (part) =>
    part === '**' ? '(/[^/]+)*' : `/${part.replaceAll('?', '[^/]').replaceAll('*', '[^/]*')}`;
  const property = fc.property(patterns, paths, (pattern, segments) => {
    const path = `/${segments.join('/')}`;
    return (
      matchPath(`/${pattern.join('/')}`, path) ===
      new RegExp(`^${pattern.map(toSource).join('')}$`).test(path)
    );
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test('patterns on which a backtracking matcher would never finish get an answer', () => {
  expect(matchPath(`/${'*a'.repeat(40)}b`, `/${'a'.repeat(4000)}`)).toBe(false);
  expect(matchPath(`${'/**/a'.repeat(40)}/b`, '/a'.repeat(4000))).toBe(false);
});
