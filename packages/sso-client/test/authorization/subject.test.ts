import { expect, test } from 'vitest';
import { Subject } from '../../src/index.js';

const principal = { username: 'alice', attributes: { mail: ['a@example.test'] }, remembered: false };
const alice = new Subject(principal, { roles: ['a', 'b'], permissions: ['doc:read', 'doc:edit'] });
const guest = new Subject();

test('lists can be given as arguments or as an array', () => {
  expect([alice.hasAllRoles('a', 'b'), alice.hasAllRoles(['a', 'c'])]).toEqual([true, false]);
  expect([alice.hasAnyRole(['c', 'b']), alice.hasAnyRole('c', 'A')]).toEqual([true, false]);
  expect([alice.isPermittedAll('doc:read', 'doc:edit'), alice.isPermittedAll(['doc:read', 'x'])]).toEqual([
    true,
    false,
  ]);
  expect([alice.isPermittedAny(['x', 'doc:edit']), alice.isPermittedAny('x', 'y')]).toEqual([true, false]);
});

test('a guest has nothing, not even all of an empty list', () => {
  expect([
    guest.hasAllRoles(),
    guest.isPermittedAll(),
    guest.hasRole('a'),
    guest.isPermitted('a'),
  ]).not.toContain(true);
});

test('a failed check carries the status that any error handler should send', () => {
  expect(() => guest.checkRole('a')).toThrow(expect.objectContaining({ status: 401 }));
  expect(() => alice.checkPermission('doc:print')).toThrow(expect.objectContaining({ status: 403 }));
});

test('a handler cannot change the subject that other requests share', () => {
  expect(() => guest.roles.push('admin')).toThrow(TypeError);
  expect(() => alice.attributes.mail.push('x')).toThrow(TypeError);
  expect(() => Object.assign(guest, { isGuest: false })).toThrow(TypeError);
});
