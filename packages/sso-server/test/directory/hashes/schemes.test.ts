import { expect, test } from 'vitest';
import { readForeignPassword } from '../../../src/directory/hashes/foreign-password.js';
import { isSelfDescribing, parseHash } from '../../../src/directory/hashes/formats.js';
import { createPasswords, isWrapOf } from '../../../src/directory/hashes/passwords.js';
import vectors from './vectors/foreign-hashes.json' with { type: 'json' };

const passwords = createPasswords();
const asPlain = (text: string) => () =>
  readForeignPassword(text, Buffer.alloc(0), { hash: 'plain' }, 'hash:');

test.concurrent.each(vectors)('$scheme takes $password, and not its own hash', async ({ hash, password }) => {
  expect(asPlain(hash)()).toEqual({ hash });
  const stored = await passwords.adopt(hash);
  const tries = await Promise.all([password, hash].map((typed) => passwords.verify(stored, typed)));
  expect(tries).toEqual([true, false]);
  if (parseHash(hash).weak) {
    expect(stored).not.toContain(parseHash(hash).digest);
    expect(await isWrapOf(passwords, stored, hash)).toBe(true);
  }
});

test('no hash that lost its end, or was locked with "!", becomes a password', () => {
  for (const { hash } of vectors) {
    expect(asPlain(`!${hash}`), hash).toThrow('no password');
    // ASP.NET Identity 2 has no prefix, and is known only by its length.
    if (!/^A[A-P]/.test(hash)) expect(isSelfDescribing(hash.slice(0, -5)), hash).toBe(true);
  }
});

test('only hashes that are costly to guess at are stored as they came', () => {
  const strong = vectors.filter(({ hash }) => !parseHash(hash).weak).map(({ scheme }) => scheme);
  expect(
    strong.filter((scheme) => /crypt-|-crypt|md5|ldap|apr1|phpass|aspnet/.test(scheme.replace('bcrypt', ''))),
  ).toEqual([]);
  expect(strong).toEqual(
    expect.arrayContaining(['django-pbkdf2-sha256', 'werkzeug-scrypt', 'wordpress-6.8']),
  );
});

test.each([
  [`$y$j9T$${'a'.repeat(22)}$${'a'.repeat(43)}`, 'yescrypt'],
  ['{CRYPT}abJnggxhB/yWI', 'DES crypt'],
  [`${'ab'.repeat(32)}$1$${'cd'.repeat(32)}`, 'Tomcat'],
  [`*${'A1'.repeat(20)}`, 'MySQL'],
  ['{"value":"AAAA","salt":"AAAA"}', 'Keycloak'],
  ['{SASL}ann@EXAMPLE.ORG', 'SASL'],
  [`pbkdf2_sha256$5000001$salt$${'A'.repeat(43)}=`, '5000001 PBKDF2 iterations'],
  [`scrypt:1048576:8:1$salt$${'a'.repeat(128)}`, '1024 MiB'],
  [`scrypt:32768:8:999$salt$${'a'.repeat(128)}`, '999 scrypt passes'],
  [`scrypt:1000:8:1$salt$${'a'.repeat(128)}`, 'damaged'],
  [`$6$rounds=999999999$salt$${'a'.repeat(86)}`, 'SHA-crypt rounds'],
  [`$P$S${'a'.repeat(30)}`, 'phpass rounds'],
  ['****', 'no password'],
  ['not cached', 'no password'],
  ['{noop}', 'no password'],
])('%s is refused, even where passwords are plain, as: %s', (text, words) => {
  expect(asPlain(text)).toThrow(words);
});

test.each([
  ['{noop}as typed', 'as typed'],
  ['$5$bill', '$5$bill'],
  ['!important', '!important'],
])('%s is the password %s', (text, plain) => {
  expect(asPlain(text)()).toEqual({ plain });
});

test('the event loop keeps turning while SHA-crypt is computed', async () => {
  let turns = 0;
  const timer = setInterval(() => turns++, 1);
  await passwords.verify(`$6$rounds=20000$salt$${'a'.repeat(86)}`, 'secret');
  clearInterval(timer);
  expect(turns).toBeGreaterThan(1);
});
