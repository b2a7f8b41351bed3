import { expect, test } from 'vitest';
import { admit } from './admission.js';

const account = {
  username: 'alice',
  roles: ['editor'],
  permissions: [],
  attributes: { unit: ['library', 'not-admin'], status: ['active'] },
};

test.each([
  [{ roles: ['admin', 'editor'] }, true],
  [{ roles: ['admin'] }, false],
  [{ require: { attributes: { unit: ['library'], status: ['active'] } } }, true],
  [{ require: { attributes: { unit: ['library'], status: ['retired'] } } }, false],
  [{ require: { match: 'any', attributes: { unit: ['library'], status: ['retired'] } } }, true],
  [{ require: { attributes: { unit: [{ pattern: 'admin' }] } } }, false],
  [{ require: { attributes: { unit: [{ pattern: 'LIB.*', ignoreCase: true }] } } }, true],
  [{ require: { attributes: { constructor: [{ pattern: '.*' }] } } }, false],
  [{ reject: { attributes: { unit: ['library'], status: ['retired'] } } }, false],
  [{ reject: { match: 'all', attributes: { unit: ['library'], status: ['retired'] } } }, true],
  [{ roles: ['editor'], reject: { attributes: { roles: ['editor'] } } }, false],
])('the access rule %j admits: %s', (access, admitted) => {
  expect(admit({ access }, account, { secondFactor: false }).ok).toBe(admitted);
});

test('a refusal names the required attributes that are not met', () => {
  const require = { attributes: { unit: ['library'], status: ['retired'], campus: ['north'] } };
  expect(admit({ access: { require } }, account, { secondFactor: false }).detail).toMatch(
    /lists: status, campus$/,
  );
});

test('a second factor is asked for only of someone who would then get in', () => {
  expect(admit({ requireSecondFactor: true }, account, { secondFactor: false })).toMatchObject({
    reason: 'second-factor',
  });
  expect(admit({}, { ...account, requiresSecondFactor: true }, { secondFactor: false })).toMatchObject({
    reason: 'second-factor',
  });
  expect(admit({ requireSecondFactor: true }, account, { secondFactor: true }).ok).toBe(true);
  expect(
    admit({ requireSecondFactor: true, access: { roles: ['admin'] } }, account, { secondFactor: false }),
  ).toMatchObject({
    reason: 'denied',
  });
});
