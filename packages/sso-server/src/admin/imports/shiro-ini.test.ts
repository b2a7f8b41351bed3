import { expect, test } from 'vitest';
import { readShiroIni } from './shiro-ini.js';

const HEX = 'ae2bb15e81825a26e6d4f4164c34b649';
const SHIRO1 = '$shiro1$MD5$2$$riuxXoGCWibm1PQWTDS2SQ==';
const ARGON2 = `$argon2id$v=19$m=19456,t=2,p=1$${'A'.repeat(22)}$${'A'.repeat(43)}`;

test("users and roles are read in Shiro's own dialect", () => {
  const { users, roles, problems } = readShiroIni(
    String.raw`# a comment
[users]
007 = pa#ss;=word, admin
; another
bob: "a,b", editor, \
   staff
mary\ ann ${ARGON2}, staff
[urls]
/** = authc
[ Roles ]
admin = *
editor = "doc:read,edit", order:*:7
staff =`,
    {},
  );
  expect(problems).toEqual([]);
  expect(users).toEqual([
    { line: 3, username: '007', password: { plain: 'pa#ss;=word' }, roles: ['admin'] },
    { line: 5, username: 'bob', password: { plain: 'a,b' }, roles: ['editor', 'staff'] },
    { line: 7, username: 'mary ann', password: { hash: ARGON2 }, roles: ['staff'] },
  ]);
  expect(Object.fromEntries(roles)).toEqual({
    admin: { permissions: ['*'] },
    editor: { permissions: ['doc:read,edit', 'order:*:7'] },
    staff: { permissions: [] },
  });
});

test.each([
  [
    'm = org.apache.shiro.authc.credential.Md5CredentialsMatcher\nm.hashIterations = 2\niniRealm.credentialsMatcher = $m',
    {},
  ],
  [
    'm = x.HashedCredentialsMatcher\nm.hashAlgorithmName = MD5\nm.hashIterations = 2\niniRealm.credentialsMatcher = $m',
    {},
  ],
  ['', { hash: 'md5', iterations: 2 } as const],
])('the algorithm comes from [main] or the flags (%#)', (main, flags) => {
  expect(readShiroIni(`[main]\n${main}\n[users]\nalice = ${HEX}`, flags).users[0]?.password).toEqual({
    hash: SHIRO1,
  });
});

test.each([
  [`[users]\nalice = ${HEX}`, 2, '--hash md5'],
  ['[main]\nm = my.Matcher\niniRealm.credentialsMatcher = $m\n[users]\nalice = scrambled', 5, '--hash plain'],
  ['[users]\nalice = a\nAlice = b', 3, 'also on line 2'],
  ['[users]\nalice', 2, 'no password'],
  ['[users]\nalice = "open', 2, 'not closed'],
  ['[roles]\neditor = doc::read', 2, 'the permission "doc::read"'],
  ['[users]\nalice = a, admin # for now', 2, 'a line of its own'],
  ['alice = a', 1, 'no [users]'],
])('%j is refused with its line', (text, line, words) => {
  expect(readShiroIni(text, {}).problems).toEqual([{ line, message: expect.stringContaining(words) }]);
});
