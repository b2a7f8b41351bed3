import { expect, test } from 'vitest';
import { userKey } from './account.js';

test.each([
  ['Alice', ' ａｌｉｃｅ'],
  ['ΟΔΟΣ', 'οδοσ'],
  ['J\u030C', 'ǰ'],
])('%s and %s are one user, whose key is its own key', (one, other) => {
  expect([userKey(other), userKey(userKey(one))]).toEqual([userKey(one), userKey(one)]);
});
