import { expect, test } from 'vitest';
import { readUsersFile } from './users-file.js';

const MD5 = {
  hex: '16c0f1c763ccc3c50f0278ff1ecca40c',
  shiro1: '$shiro1$MD5$1$WDAqN3BzKCE5$FsDxx2PMw8UPAnj/HsykDA==',
};
const ARGON2 = `$argon2id$v=19$m=19456,t=2,p=1$${'A'.repeat(22)}$${'A'.repeat(43)}`;

function usersOf(text: string, options = {}, wanted: string[] = []) {
  const { users, problems } = readUsersFile(text, options, wanted);
  expect(problems).toEqual([]);
  return users.map(({ line: _line, ...user }) => user);
}

const problemsOf = (text: string, options = {}) =>
  readUsersFile(text, options, []).problems.map(({ line, message }) => `${line}: ${message}`);

test.each([
  [
    'commas',
    'username,password,roles,disabled,displayName\n007,"a,b""c","editor,staff",false,Zoë\nbob,0123,,true,',
  ],
  [
    'semicolons',
    'username;password;roles;disabled;displayName\n007;a,b"c;editor, staff;no;Zoë\nbob;0123;;yes;\n',
  ],
  [
    'tabs',
    'username\tpassword\troles\tdisabled\tdisplayName\n007\ta,b"c\teditor;staff\t0\tZoë\nbob\t0123\t\t1\t\n',
  ],
  [
    'a title, blank rows and loose headers',
    'sep=,\nStaff "list, username first\n\n User Name ,PASSWORD,Role,Disabled,DISPLAY NAME,,\n,,,\n' +
      '="007","a,b""c",editor|staff,FALSE,Zoë,,\n\n  \nbob,0123,NULL,TRUE\n```\n',
  ],
  [
    'spaces after delimiters',
    'username, password, roles, disabled, displayName\n007, "a,b""c", editor;staff, false, Zoë\nbob, 0123, , true, ',
  ],
])('a file with %s gives the same users', (_name, text) => {
  expect(usersOf(text)).toEqual([
    {
      username: '007',
      password: { plain: 'a,b"c' },
      roles: ['editor', 'staff'],
      disabled: false,
      attributes: { displayName: ['Zoë'] },
    },
    {
      username: 'bob',
      password: { plain: '0123' },
      roles: [],
      disabled: true,
      attributes: { displayName: [] },
    },
  ]);
});

test('attribute values stay whole, repeated columns add values, and services settle spellings', () => {
  const text =
    'username,MEMBEROF,memberOf,Cost Centre,Mail,DEPTCODE\na,"CN=a,OU=x","CN=b,OU=x",007,a@example.test,x';
  expect(usersOf(text, {}, ['deptCode'])[0]?.attributes).toEqual({
    memberOf: ['CN=a,OU=x', 'CN=b,OU=x'],
    costCentre: ['007'],
    mail: ['a@example.test'],
    deptCode: ['x'],
  });
});

test.each([
  [`username,passwordHash,salt\na,${MD5.hex},X0*7ps(!9`, { hash: 'md5' }, { hash: MD5.shiro1 }],
  [`username,password,password_salt\na,${MD5.hex},X0*7ps(!9`, { hash: 'md5' }, { hash: MD5.shiro1 }],
  [
    `username,password,salt\na,${MD5.hex},WDAqN3BzKCE5`,
    { hash: 'md5', saltEncoding: 'base64' },
    { hash: MD5.shiro1 },
  ],
  [`username,password\na,${MD5.shiro1}`, {}, { hash: MD5.shiro1 }],
  [`username,passwordHash,roles\na,${ARGON2},editor`, {}, { hash: ARGON2 }],
  [`username,password\na,${MD5.hex}`, { hash: 'plain' }, { plain: MD5.hex }],
  [`username,password,passwordHash,salt\na,${MD5.hex},,X0*7ps(!9`, { hash: 'md5' }, { hash: MD5.shiro1 }],
  ['username,password,passwordHash\na,as typed,', { hash: 'md5' }, { plain: 'as typed' }],
  ['username,password\na,{noop}as typed', {}, { plain: 'as typed' }],
  [
    `username,password,passwordHash\na,{SSHA}${'a'.repeat(32)},`,
    { hash: 'plain' },
    { hash: `{SSHA}${'a'.repeat(32)}` },
  ],
  ['username,password\na," spaced "', {}, { plain: ' spaced ' }],
  ['username,password\na,spaced ', { spaces: 'keep' }, { plain: 'spaced ' }],
  ['username,password\na,spaced ', { spaces: 'trim' }, { plain: 'spaced' }],
])('%j with %j gives the right credential', (text, options, password) => {
  expect(usersOf(text, options)[0]?.password).toEqual(password);
});

test.each([
  [`username,passwordHash\na,${MD5.hex}`, {}, /^2: .*--hash md5/],
  [`username,password\na,${MD5.hex}`, {}, /^2: .*--hash md5.*--hash plain/],
  [`username,password\na,{OWN}${'a'.repeat(32)}`, {}, /^2: .*looks like a hash/],
  [`username,password,passwordHash\na,${MD5.hex},`, {}, /^2: .*--hash md5/],
  [`username,password\na,ab12$1$${MD5.hex}`, {}, /^2: (?!.*--hash plain).*Tomcat/],
  ['username,password\na,pbkdf2_sha256$260000$salt$cut', {}, /^2: (?!.*--hash plain).*Django PBKDF2/],
  ['username,locked\na,since May', {}, /^2: "locked" is "since May".*--disabled-if/],
  [`username,passwordHash\na,${MD5.hex}`, { hash: 'sha256' }, /^2: this is no sha256 hash/],
  [`username,passwordHash,salt\na,${MD5.hex},c2FsdHNhbHQ=`, { hash: 'md5' }, /^1: .*--salt-encoding/],
  ['username,password\na,spaced ', {}, /^2: .*--spaces/],
  ['name,password\na,b', {}, /^1: no header with a "username"/],
  ['username,password,pwd\na,b,c', {}, /^1: two columns/],
  ['username,permissions\na,b', {}, /^1: .*reserved/],
  ['username,locked\na,1', { disabledIf: [['lokced', 'true']] }, /^1: there is no column "lokced"/],
  ['username,locked\na,since May', { disabledIf: [['locked', 'true']] }, /^2: "locked" is "since May"/],
  ['username,password\n', {}, /^1: there are no users/],
  ['username,password\na,b\nc,"secret\nd,e\n', {}, /^3: a double quote(?!.*secret)/],
])('%j with %j stops, and says why', (text, options, problem) => {
  expect(problemsOf(text, options)).toEqual([expect.stringMatching(problem)]);
});

test.each([
  ['--column .*=password', ['userPassword', 'old_password', 'Pass', 'totp_secret', '密码']],
  ['--column .*=mail', ['email', 'E-Mail']],
  ['apply', ['realm', 'requireSecondFactor']],
])('a column that promises more than an attribute does is reported with the fix %s', (words, headers) => {
  const harmless = 'username,password,disabled,state,maritalStatus,passport,locker,passwordChangedAt';
  expect(readUsersFile(`${harmless},${headers}\na,b`, {}, []).warnings).toEqual(
    headers.map((header) => ({ line: 1, message: expect.stringMatching(`"${header}".*${words}`) })),
  );
});

test('--column renames or leaves out a column, in a repeated header too', () => {
  const header = 'id,Login,Secret,E-Mail';
  const column = [
    ['ID', ''],
    ['login', 'username'],
    ['secret', 'password'],
    ['email', 'mail'],
  ];
  const file = readUsersFile(`Staff\n${header}\n1,a,pw,a@example.test\n${header}`, { column }, []);
  expect(file).toMatchObject({ warnings: [], problems: [], attributeNames: ['mail'] });
  expect(file.users).toEqual([
    { line: 3, username: 'a', password: { plain: 'pw' }, attributes: { mail: ['a@example.test'] } },
  ]);
});

test('--disabled-if disables whoever meets any condition, enables nobody, and reports one that nobody meets', () => {
  const text =
    'username,locked,enabled,status,disabled\na,1,yes,ok,false\nb,0,N,ok,\nc,0,1,Left,\nd,0,1,ok,\ne,,,,true';
  const disabledIf = [
    ['locked', 'true'],
    ['enabled', 'false'],
    ['status', 'left'],
    ['status', 'gone'],
  ];
  const { users, warnings } = readUsersFile(text, { disabledIf }, []);
  expect(users.map(({ disabled }) => disabled)).toEqual([true, true, true, undefined, true]);
  expect(warnings).toEqual([{ line: 1, message: '--disabled-if status=gone matches no user' }]);
});

test.each([
  ['enabled', '', 'false', 'true'],
  ['active', 'pending', 'no', 'yes'],
  ['locked', 'since May', '1', '0'],
  ['locked', 'Y', 'true', 'N'],
  ['active', 'T', 'N', 'Y'],
  ['locked', 'F', 'Y', 'N'],
])('--disabled-if %s=%s does not let in a user whose cell is %s', (header, value, shut, open) => {
  const text = `username,${header}\na,${value}\nb,${shut}\nc,${open}`;
  const users = usersOf(text, { disabledIf: [[header, value]] });
  expect(users.map(({ disabled }) => disabled)).toEqual([true, true, undefined]);
});

test('a word that neither the column nor --disabled-if explains is warned of', () => {
  const { warnings } = readUsersFile(
    'username,active\na,left\nb,pending',
    { disabledIf: [['active', 'left']] },
    [],
  );
  expect(warnings).toEqual([
    { line: 1, message: expect.stringMatching(/"pending".*--disabled-if active=VALUE/) },
  ]);
});

test('a flag alone judges a column that is left out', () => {
  const options = { column: [['locked', '']], disabledIf: [['locked', '2']] };
  expect(usersOf('username,locked\na,2\nb,1', options).map(({ disabled }) => disabled)).toEqual([
    true,
    undefined,
  ]);
});

test('--disabled-if can turn the meaning of a column around', () => {
  const users = usersOf('username,active\na,1\nb,0', { disabledIf: [['active', '1']] });
  expect(users.map(({ disabled }) => disabled)).toEqual([true, undefined]);
});

test('a header that joined files repeat in another spelling is no user', () => {
  const users = usersOf('username,password\na,b\n\ufeffUser Name,PWD,\nc,d');
  expect(users.map(({ username }) => username)).toEqual(['a', 'c']);
});

test.each(['password,username', 'username,password,roles'])('the second header %s is refused', (header) => {
  expect(problemsOf(`username,password\na,b\n${header}\nc,d`)).toEqual([
    expect.stringMatching(/^3: this is a second header/),
  ]);
});

test.each([
  `pbkdf2:md5:600000$salt$${MD5.hex}`,
  `salt:${MD5.hex}`,
  `${'Ab'.repeat(17)}c=`,
  `\\x${MD5.hex}`,
  `${MD5.hex}:salt`,
  'a1'.repeat(28),
  `"${MD5.hex} "`,
])('the hash %s does not become a password unasked', (hash) => {
  expect(problemsOf(`username,password\na,${hash}`)).toEqual([expect.stringContaining('looks like a hash')]);
});

test('every bad row is listed with the line on which it starts', () => {
  const text = [
    'Title',
    'username,password,disabled,note',
    'alice,pw,,"two\nlines"',
    '',
    ',pw',
    'ALICE,pw',
    'bob,pw,maybe',
    'carol,pw,,note,extra',
    '1.23E+11,pw',
    'dave,$2b$10$cut',
  ].join('\n');
  expect(problemsOf(text)).toEqual([
    '6: the user name must not be empty',
    '7: "ALICE" is also on line 3; keep one of the two',
    '8: "disabled" is "maybe"; write true or false',
    expect.stringMatching(/^9: column 5 has no header/),
    expect.stringMatching(/^10: a spreadsheet has rounded the username/),
    expect.stringMatching(/^11: this bcrypt hash is damaged/),
  ]);
});

test('--disabled-if tests every column with that header, and warns of empty cells that it cannot judge', () => {
  const text = 'username,status,status,enabled\na,staff,left,1\nb,staff,,NULL';
  const disabledIf = [
    ['status', 'left'],
    ['enabled', 'false'],
  ];
  const { users, warnings } = readUsersFile(text, { disabledIf }, []);
  expect(users.map(({ disabled }) => disabled)).toEqual([true, undefined]);
  expect(warnings.at(-1).message).toMatch(/empty cell enabled; add --disabled-if enabled= to/);
  const again = readUsersFile(text, { disabledIf: [...disabledIf, ['enabled', '']] }, []);
  expect(again.users.map(({ disabled }) => disabled)).toEqual([true, true]);
});

test.each([ARGON2, `$shiro2${ARGON2.replace('m=19456,t=2', 't=2,m=19456')}`])(
  'the commas of %s need no quotes',
  (hash) => {
    const read = (cell) => readUsersFile(`username,passwordHash,mail\na,${cell},a@example.test`, {}, []);
    expect(read(hash)).toMatchObject({ problems: [], users: read(`"${hash}"`).users });
  },
);

test.each([
  ['locked', 'true', 'false'],
  ['is_disabled', '1', ''],
  ['Account Locked', 'Yes', 'No'],
  ['nsAccountLock', 'TRUE', ''],
  ['Enabled', 'False', 'True'],
  ['accountNonLocked', '0', '1'],
  ['Status', 'Suspended', 'Active'],
  ['状态', '禁用', '正常'],
  ['deleted_at', '2024-01-31 09:00:00', 'NULL'],
  ['userAccountControl', '514', '512'],
])('%s = %s shuts a user out with no flag, and "%s" enables nobody', (header, shut, open) => {
  const { users, warnings } = readUsersFile(`username,${header}\na,${shut}\nb,${open}`, {}, []);
  expect([users.map(({ disabled }) => disabled), warnings]).toEqual([[true, undefined], []]);
});

test.each([
  ['status', '1', '--disabled-if status=VALUE'],
  ['enabled', '', '--disabled-if enabled='],
])('%s = "%s" is unclear, and gets a warning', (header, cell, fix) => {
  const { users, warnings } = readUsersFile(`username,${header}\na,${cell}`, {}, []);
  expect([users[0].disabled, warnings]).toEqual([
    undefined,
    [{ line: 1, message: expect.stringContaining(fix) }],
  ]);
});

test.each([
  '****',
  'not cached',
  `!${ARGON2}`,
  `!${'aB3d'.repeat(10)}`,
  '!!',
  '*LK*',
  '[REDACTED]',
  '••••••',
])('%s is no password, even with --hash plain', (marker) => {
  expect(usersOf(`username,password\na,"${marker}"`, { hash: 'plain' })).toEqual([{ username: 'a', marker }]);
});

const BCRYPT = `$2b$10$${'a'.repeat(53)}`;

test.each([
  `b'${BCRYPT}'`,
  `'${BCRYPT}`,
  `#${BCRYPT}`,
  `DISABLED:${BCRYPT}`,
  `locked-pbkdf2_sha256$600000$salt$${'a'.repeat(43)}=`,
  `x{SSHA}${'a'.repeat(32)}`,
  `'${MD5.hex}'`,
  '!X03MO1qnZdYdgyfeuILPmQ==',
])('a hash in quotes or behind a sign, as in %s, does not become the password', (cell) => {
  expect(problemsOf(`username,password\nann,${cell}`)).toEqual([expect.stringContaining('like a hash')]);
});

test.each([
  '#N/A',
  '#NAME?',
  'NaN',
  'undefined',
  '[object Object]',
  '[BLOB - 60 B]',
  'LOCKED',
  '(disabled)',
  '*0',
])('%s is a marker, and no password', (marker) => {
  const [user] = usersOf(`username,password\nann,${marker}`);
  expect([user?.password, user?.marker]).toEqual([undefined, marker]);
});

test.each(['!Summer-2024', "'tis the season", 'k$5$Tq9', '#1 fan', 'unlocked'])(
  '%s stays a password',
  (plain) => {
    expect(usersOf(`username,password\nann,${plain}`)).toMatchObject([{ password: { plain } }]);
  },
);
