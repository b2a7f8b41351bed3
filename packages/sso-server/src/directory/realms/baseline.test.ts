import { expect, test } from 'vitest';
import type { UserRow } from '../accounts/account-rows.js';
import { baselineOf, newsOf } from './baseline.js';
import { toProfile } from './realm.js';

const due = toProfile({ passwordDue: true, passwordMark: 'due' });

test('a second reset ends sessions too, in a directory that shows no time of change', () => {
  const row = baselineOf(toProfile({}), baselineOf(due)) as UserRow;
  expect(newsOf({ row, profile: due })).toBe('new-password');
});

test('a session that 0.1.0 opened with a temporary password ends, once', () => {
  const row = { entryId: null, passwordMark: null, profileDigest: null } as UserRow;
  expect(newsOf({ row, profile: due })).toBe('new-password');
  expect(newsOf({ row: baselineOf(due, row) as UserRow, profile: due })).toBeUndefined();
});
