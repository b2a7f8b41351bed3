import { expect, test } from 'vitest';
import { indexServices } from './registry.js';

const index = indexServices([
  { name: 'first-pattern', pattern: '(?i)https://[a-z]+\\.test/Shared/.*' },
  { name: 'second-pattern', pattern: 'https://[a-z]+\\.test/.*' },
  { name: 'site', url: 'https://app.test' },
  { name: 'wiki', url: 'https://app.test/wiki/' },
  { name: 'admin', url: 'https://app.test/wiki/admin' },
  { name: 'bare-origin', pattern: 'https://bare\\.example:443' },
  { name: 'mailbox', pattern: 'imap://mail\\.example' },
  { name: 'explosive', pattern: 'https://slow\\.example/(a+)+b' },
]);

test.each([
  ['https://app.test/wiki', 'wiki'],
  ['https://app.test/wiki/admin/users?x=1', 'admin'],
  ['https://app.test/wiki//%61dmin', 'admin'],
  ['https://app.test/wiki/administration', 'wiki'],
  ['https://app.test/wiki/ADMIN', undefined],
  ['https://app.test/wiki/admin;x/users', undefined],
  ['https://app.test/wiki%2fadmin', undefined],
  ['https://app.test/wiki/Page;x', 'wiki'],
  ['https://other.test/shared;x/y', undefined],
  ['https://APP.test:443/shared/x', 'site'],
  ['https://other.test/shared/x', 'first-pattern'],
  ['https://other.test', 'second-pattern'],
  ['https://bare.example/', 'bare-origin'],
  ['https://bare.example/more', undefined],
  ['https://evil.example/?https://other.test/', undefined],
  ['imap://mail.example', 'mailbox'],
])('%s belongs to %s', (url, name) => {
  expect(index.match(url)?.service.name).toBe(name);
});

test('a pattern that would backtrack for ever still answers', () => {
  expect(index.match(`https://slow.example/${'a'.repeat(5000)}`)).toBeUndefined();
});
