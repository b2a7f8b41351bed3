import { expect, test } from 'vitest';
import { stateOf } from './sql-values.js';

test.each(['inactive', 'Suspended', 'BLOCKED', 'banned', 'deleted', 'deactivated', 'locked', 'expired'])(
  'a user whose "active" column says %s is disabled',
  (active) => {
    expect(stateOf({ active }).disabled).toBe(true);
  },
);

test.each([true, 1, 'Y', 'active'])('a user whose "active" column says %s is not disabled', (active) => {
  expect(stateOf({ active }).disabled).toBe(false);
});
