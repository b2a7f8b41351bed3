import { expect, test } from 'vitest';
import { readLdifUsers } from './ldif.js';

test('an account that has yet to start is imported as disabled', () => {
  const entry = (uid: string, start: string) =>
    `dn: uid=${uid},dc=test\nobjectClass: person\nuid: ${uid}\npwdStartTime: ${start}0101000000Z\n\n`;
  const { users } = readLdifUsers(entry('early', '2020') + entry('late', '2040'), {}, Date.UTC(2030, 0));
  expect(users.map(({ disabled }) => disabled)).toEqual([undefined, true]);
});
