import { hash as argon2 } from '@node-rs/argon2';
import { hash as bcrypt } from '@node-rs/bcrypt';
import { expect, test } from 'vitest';
import { createPasswords } from '../../../src/directory/hashes/passwords.js';
import { newPasswordProblem } from '../../../src/directory/hashes/policy.js';
import { toShiro1 } from '../../../src/directory/hashes/shiro.js';
import { InputError, UnavailableError } from '../../../src/system/errors.js';
import { shiroAlgorithm } from '../../../src/system/settings/hash-settings.js';
import vectors from './vectors/hashes.json' with { type: 'json' };

const passwords = createPasswords();

test('a new hash is argon2id at 19 MiB, and takes only the password exactly as typed', async () => {
  const stored = await passwords.hash(' Zoë ');
  expect(stored).toMatch(/^\$argon2id\$v=19\$m=19456,t=2,p=1\$/);
  const tries = [' Zoë ', 'Zoë', ' zoë ', ' Zoë '.normalize('NFD')];
  expect(await Promise.all(tries.map((each) => passwords.verify(stored, each)))).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

test.each(vectors)("Shiro's $algorithm with $iterations rounds works bare and wrapped", async (vector) => {
  const algorithm = shiroAlgorithm(vector.algorithm) ?? 'md5';
  for (const digest of [vector.hex, vector.hex.toUpperCase(), vector.base64]) {
    expect(toShiro1(digest, Buffer.from(vector.salt), algorithm, vector.iterations)).toBe(vector.shiro1);
  }
  expect(await passwords.verify(vector.shiro1, vector.password)).toBe(true);
  expect(await passwords.verify(vector.shiro1, 'wrong')).toBe(false);

  const wrapped = await passwords.adopt(vector.shiro1);
  expect(wrapped).not.toContain(vector.base64);
  expect(await passwords.adopt(wrapped)).toBe(wrapped);
  expect(await passwords.verify(wrapped, vector.password)).toBe(true);
  expect(await passwords.verify(wrapped, vector.base64)).toBe(false);
});

test('the event loop keeps turning while 100,000 rounds are computed', async () => {
  let turns = 0;
  const timer = setInterval(() => turns++, 1);
  const matches = await passwords.verify(
    '$shiro1$SHA-256$100000$c2FsdA==$pK332XeQ5EAORHRrYPpSVQ7lf0I2oNpdCWMsaOVEnQ0=',
    'secret',
  );
  clearInterval(timer);
  expect(matches).toBe(true);
  expect(turns).toBeGreaterThan(1);
});

test.each([
  ['bcrypt 2b', () => bcrypt('sécret', { cost: 10 }), false],
  ['bcrypt 2a at cost 4', () => bcrypt('sécret', { cost: 4, version: '2a' }), true],
  ['bcrypt 2y at cost 5', () => bcrypt('sécret', { cost: 5, version: '2y' }), true],
  [
    'argon2i',
    () => argon2('sécret', { algorithm: 1, memoryCost: 12288, timeCost: 3, parallelism: 2 }),
    false,
  ],
  ['argon2id with 1 MiB', () => argon2('sécret', { memoryCost: 1024, outputLen: 16 }), true],
])('%s is accepted, and wrapped only if it is cheap', async (_name, make, isWeak) => {
  const original = await make();
  const stored = await passwords.adopt(original);
  expect(stored.includes(original.slice(-20))).toBe(!isWeak);
  expect(await passwords.verify(stored, 'sécret')).toBe(true);
  expect(await passwords.verify(stored, 'secret')).toBe(false);
});

test.each([
  ['5f4dcc3b5aa765d61d8327deb882cf99', /not a known kind/],
  ['$shiro2$argon2id$v=19$t=1,m=65536,p=4$AAAA$AAAA', /cut short/],
  ['$2b$10$tooshort', /cut short/],
  [`$2b$31$${'a'.repeat(53)}`, /cost 31/],
  ['$argon2id$v=19$m=19456', /cut short/],
  [`$argon2id$v=19$m=4194304,t=2,p=1$${'A'.repeat(22)}$${'A'.repeat(43)}`, /256 MiB/],
  [`$argon2id$v=19$m=19456,t=2,p=1$${'A'.repeat(22)}$AAAAAA`, /cut short/],
  ['$shiro1$MD5$1$$AAAA', /cut short/],
  ['$shiro1$MD5$2000000000$$FsDxx2PMw8UPAnj/HsykDA==', /iterations/],
])('%s is refused with its reason', async (text, reason) => {
  await expect(passwords.adopt(text)).rejects.toThrow(reason);
  await expect(passwords.adopt(text)).rejects.toBeInstanceOf(InputError);
});

test('a full queue sheds in the server and recovers, and makes bulk callers wait', async () => {
  const limits = { concurrency: 1, maxWaiting: 1 };
  const shedding = createPasswords(limits);
  const outcomes = await Promise.allSettled(['a', 'b', 'c'].map(shedding.hash));
  expect(outcomes).toMatchObject([
    { status: 'fulfilled' },
    { status: 'fulfilled' },
    { reason: expect.any(UnavailableError) },
  ]);
  await expect(shedding.hash('d')).resolves.toContain('$argon2id$');

  const waiting = createPasswords({ ...limits, whenBusy: 'wait' });
  await expect(Promise.all(['a', 'b', 'c'].map(waiting.hash))).resolves.toHaveLength(3);
});

test.each([
  ['seven77', 'too-short'],
  ['🔑🔑🔑🔑', 'too-short'],
  ['x'.repeat(1025), 'too-long'],
  ['PassWord123', 'common'],
  ['only lower case words', undefined],
])('new password %# has the problem that the policy names', async (password, problem) => {
  expect(await newPasswordProblem(password)).toBe(problem);
});
