import { expect, test } from 'vitest';
import { dnKey, isUnder, ownName } from './dn.js';

test('spellings of one DN have one key', () => {
  expect(dnKey('CN=R\\2C D, OU=Caf\\c3\\a9')).toBe(dnKey('cn=r\\, d,ou=café'));
  expect(ownName('cn=a=b\\,c,ou=x')).toBe('a=b,c');
});

test('an escaped comma does not put an entry under another', () => {
  expect(isUnder('cn=a,ou=groups', 'OU=Groups')).toBe(true);
  expect(isUnder('cn=a\\,ou=groups', 'ou=groups')).toBe(false);
});

test('a megabyte of text without "=" is no DN', () => {
  expect(dnKey('a'.repeat(1_000_000))).toBe('');
});
