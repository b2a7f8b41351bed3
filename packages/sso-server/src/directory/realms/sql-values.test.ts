import { expect, test } from 'vitest';
import { stateOf } from './sql-values.js';

test.each(['inactive', 'Suspended', 'BLOCKED', 'pending', 'I', '0.0', 0, null, Buffer.from([0])])(
  'a user whose "active" column says %s is disabled',
  (active) => {
    expect(stateOf({ active }).disabled).toBe(true);
  },
);

test.each([true, 1, -1, '1.0', 'Y', 'A', 'active ', 'enable', '启用', Buffer.from([1]), Buffer.from([0, 1])])(
  'a user whose "active" column says %s is not disabled',
  (active) => {
    expect(stateOf({ active }).disabled).toBe(false);
  },
);
