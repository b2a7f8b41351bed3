import { expect, test } from 'vitest';
import { readLdifUsers } from './ldif.js';

test('an account that has yet to start is imported as disabled', () => {
  const entry = (uid: string, start: string) =>
    `dn: uid=${uid},dc=test\nobjectClass: person\nuid: ${uid}\npwdStartTime: ${start}0101000000Z\n\n`;
  const { users } = readLdifUsers(entry('early', '2020') + entry('late', '2040'), {}, Date.UTC(2030, 0));
  expect(users.map(({ disabled }) => disabled)).toEqual([undefined, true]);
});

test.each([
  ['pwdEndTime: 20300101060000+0800', true],
  ['pwdEndTime: 20291231220000-0500', undefined],
  ['pwdStartTime: 20291231220000-0500', true],
  ['pwdStartTime: 20300101060000+0800', undefined],
  ['pwdStartTime: next May', true],
  ['pwdEndTime: next May', true],
])('at the start of 2030 in UTC, "%s" gives disabled: %s', (line, disabled) => {
  const text = `dn: uid=ann,dc=test\nobjectClass: person\nuid: ann\n${line}\n`;
  expect(readLdifUsers(text, {}, Date.UTC(2030, 0)).users).toMatchObject([{ disabled }]);
});
