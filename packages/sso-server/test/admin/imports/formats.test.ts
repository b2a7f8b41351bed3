import { pbkdf2Sync, randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { fakeClock, scratchDir, scratchFile } from '@hallpass/test-rig';
import { hash as argon2 } from '@node-rs/argon2';
import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { Secret } from 'otpauth';
import { describe, expect, test } from 'vitest';
import { readUsers } from '../../../src/admin/imports/formats/read-users.js';
import { importUsers } from '../../../src/admin/imports/import-users.js';
import { indexServices } from '../../../src/directory/services/registry.js';
import { createVault } from '../../../src/stores/keys/vault.js';
import { openSite } from '../../directory/realms/site.js';
import { commandsAt } from '../../support/commands.js';
import { keycloakCredential, USER_FILES, workbook } from './user-files.js';

const PASSWORD = 'Correct-horse-42';
const hash = await argon2(PASSWORD);
const sample = (name: string) => readFileSync(new URL(`samples/${name}`, import.meta.url));
const read = (content: string | Buffer, options = {}) =>
  readUsers({ name: 'file', bytes: Buffer.from(content) }, options, { released: [], now: fakeClock().now() });

async function openImporter() {
  const site = await openSite();
  const vault = createVault({ dataDir: site.baseDir }, site.database);
  const hallpass = {
    ...{ ...site, vault, registry: indexServices([]), settings: { organisation: { name: 'Example' } } },
    changes: { catchUp: async () => site.accounts.forget() },
  };
  async function take(content: string | Buffer, options = {}) {
    const warnings: string[] = [];
    const source = { name: 'file', bytes: Buffer.from(content) };
    const summary = await importUsers(hallpass, { name: 'cli:test' }, source, {
      ...options,
      warn: (text) => warnings.push(text),
    });
    return [...summary, ...warnings].join('\n');
  }
  return { ...site, vault, take, signIn: site.accounts.checkPassword };
}

describe("other systems' exports, with no flags", () => {
  test('each sample gives its people, and no marker or hash becomes a password', async () => {
    const { take, signIn, rows } = await openImporter();
    expect(await take(sample('google-download.csv'))).toMatch(
      /no password: 2.*Disabled by the file: 1.*2sv Enforced/s,
    );
    expect(await take(sample('entra-bulk.csv'))).toContain('taken as plain text: 2');
    for (const name of [
      'moodle-mdl_user.csv',
      'spring-users.csv',
      'wp_users.csv',
      'django-dumpdata.json',
      'users.xlsx',
    ])
      await take(sample(name));
    await expect(take(sample('both-columns.csv'))).rejects.toThrow(/a problem.*line 3: .*--hash md5/s);
    await take(sample('both-columns.csv'), { hash: 'md5' });

    const stored = await rows();
    const keys = (test) => stored.filter(test).map(({ key }) => key);
    expect(keys((row) => row.disabled)).toEqual(['bob@example.org', 'di@example.org']);
    expect(keys((row) => row.passwordHash === null)).toEqual(['ann@example.org', 'bob@example.org', 'mo2']);
    expect(keys((row) => row.mail)).toEqual([
      'ann@example.org',
      'bob@example.org',
      'dj2',
      'mo1',
      'mo2',
      'wp1',
      'xl1',
    ]);
    expect(stored.map(({ attributes }) => attributes).join()).not.toMatch(/\$P\$|horse/);
    for (const name of ['cy@example.org', 'mo1', 'sp1', 'wp1', 'dj2', 'xl1', 'both1'])
      expect(await signIn(name, PASSWORD), name).toMatchObject({ disabled: false });
    expect(await signIn('both2', '42646ed30992affee7ccfa7e6af30014')).toBeUndefined();
  });

  test("PowerShell's Export-Csv and Django's table are understood", async () => {
    const powershell = await read(`#TYPE Selected.Microsoft.ActiveDirectory.Management.ADUser
"Enabled","Surname","UserPrincipalName","SamAccountName","EmailAddress","MemberOf"
"False","Ng","a@ad.test","ann","ann@example.test","Microsoft.ActiveDirectory.Management.ADPropertyValueCollection"`);
    expect(powershell.users).toMatchObject([
      { username: 'ann', disabled: true, attributes: { sn: ['Ng'], mail: ['ann@example.test'] } },
    ]);
    expect(powershell.warnings[0].message).toContain('type name for memberOf');
    const django = await read(
      `password,username,email,is_active,date_joined\n"argon2${hash}",a,a@x.test,f,\nodd,b,,t,`,
    );
    expect(django).toMatchObject({
      users: [{ disabled: true, attributes: { mail: ['a@x.test'] } }],
      problems: [{ line: 3 }],
    });
  });

  test('importing again removes a password that is only the marker, and keeps a real one', async () => {
    const { take, signIn, addUser } = await openImporter();
    await addUser('ann@example.org', PASSWORD);
    await addUser('bob@example.org', '****');
    await take(sample('google-download.csv'));
    expect(await signIn('bob@example.org', '****')).toBeUndefined();
    expect(await signIn('ann@example.org', PASSWORD)).toBeDefined();
    await take(`username,password\nann@example.org,"!${hash}"`);
    expect(await signIn('ann@example.org', PASSWORD)).toBeUndefined();
  });
});

test('the same people give the same result in every format, encoding and line end', async () => {
  const people = [
    {
      username: '007',
      hash,
      mail: 'a@example.test',
      givenName: 'Zoë',
      roles: ['editor', 'staff'],
      disabled: false,
    },
    { username: 'bob', hash, mail: 'b@example.test', givenName: 'Jürgen', roles: ['staff'], disabled: true },
  ];
  const { take, rows } = await openImporter();
  await take(USER_FILES.csv(people));
  const before = await rows();
  for (const [format, write] of Object.entries(USER_FILES)) {
    const text = write(people);
    const saved =
      typeof text !== 'string'
        ? []
        : [
            `\ufeff${text.replaceAll('\n', '\r\n')}`,
            text.replaceAll('\n', '\r'),
            text.replaceAll('\n', '  \n'),
            iconv.encode(text.replaceAll('\n', '\r\n'), 'utf-16'),
            iconv.encode(text, 'windows-1252'),
          ];
    for (const content of [text, ...saved]) {
      expect(await take(content), format).toContain('0 created, 0 updated, 2 unchanged');
      if (format === 'htpasswd') continue;
      const { users } = await read(content);
      expect(
        users.map(({ roles, disabled, attributes }) => [
          roles,
          !!disabled,
          attributes?.givenName,
          attributes?.mail,
        ]),
        format,
      ).toEqual(people.map(({ roles, disabled, givenName, mail }) => [roles, disabled, [givenName], [mail]]));
    }
  }
  expect(await rows()).toEqual(before);
});

describe('roles and the summary', () => {
  test('the summary counts who loses a role, and --add-roles takes none away', async () => {
    const { take, signIn } = await openImporter();
    expect(await take('username,password,roles\ns1000,s1000s1000,a;b')).toContain(
      'name-like passwords, taken as they are: 1',
    );
    expect(await take('username,roles\ns1000,c', { dryRun: true })).toMatch(/lose a role: 1\. .*--add-roles/);
    expect(await take('username,roles\ns1000,c', { addRoles: true })).not.toContain('lose');
    expect((await signIn('s1000', 's1000s1000'))?.roles).toEqual(['a', 'b', 'c']);
  });

  test('another case of a role is reported, and another Unicode form is the same role', async () => {
    const { take, signIn, addRole } = await openImporter();
    await addRole('staff', []);
    await addRole('Gäste'.normalize('NFD'), ['wiki:read']);
    expect(await take(sample('role-case.csv'))).toContain('the new role "Staff" is not the role "staff"');
    await take(`username,roles\nann,Gäste;é;${'é'.normalize('NFD')}`);
    expect(await signIn('ann', PASSWORD)).toMatchObject({ roles: { length: 2 }, permissions: ['wiki:read'] });
  });

  test('the users of a realm that Shiro did not use are refused until a flag takes them', async () => {
    const sso = commandsAt({ dataDir: scratchDir() });
    const path = scratchFile('shiro.ini', sample('inactive-users.ini'));
    expect(await sso('import shiro-ini', path)).toMatchObject({
      code: 1,
      error: expect.stringContaining('--include-inactive'),
    });
    expect((await sso('import shiro-ini --include-inactive', path)).out).toContain('1 created');
  });
});

describe('Keycloak', () => {
  test('the users of a disabled realm are disabled, with a warning', async () => {
    const users = [{ username: 'ann', enabled: true, credentials: [{ type: 'password', value: PASSWORD }] }];
    const file = JSON.stringify({ realm: 'old', enabled: false, users });
    expect((await read(file)).users).toMatchObject([{ username: 'ann', disabled: true }]);
    expect(await (await openImporter()).take(file)).toContain('the realm is disabled');
  });

  const salt = Buffer.alloc(16, 7);
  const password = keycloakCredential(
    'password',
    {
      value: pbkdf2Sync(PASSWORD, salt, 27500, 64, 'sha256').toString('base64'),
      salt: salt.toString('base64'),
    },
    { hashIterations: 27500, algorithm: 'pbkdf2-sha256' },
  );
  const otp = (digits: number) =>
    keycloakCredential(
      'otp',
      { value: 'twenty-letter-secret' },
      { subType: 'totp', digits, period: 30, algorithm: 'HmacSHA1' },
    );
  const realm = JSON.stringify({
    realm: 'campus',
    roles: {
      realm: [{ name: 'lead', composites: { client: { wiki: ['edit'] } } }, { name: 'hr' }],
      client: { wiki: [{ name: 'edit' }] },
    },
    groups: [{ name: 'staff', realmRoles: ['lead'], subGroups: [{ name: 'it' }] }, { name: 'hr' }],
    users: [
      {
        id: 'id-ann',
        username: 'ann',
        enabled: true,
        credentials: [password, otp(6)],
        groups: ['/staff/it', '/hr'],
        attributes: { unit: ['a "b" ]', 'c'] },
      },
      { id: 'id-bob', username: 'bob', enabled: true, credentials: [password, otp(8)] },
      { id: 'id-cy', username: 'cy', credentials: [{ type: 'webauthn' }] },
      { username: 'service-account-wiki', serviceAccountClientId: 'wiki' },
    ],
    clients: [{ clientId: 'wiki' }, { clientId: 'account' }],
  });

  test('users keep their ids, passwords, roles and codes, and what is left out is reported', async () => {
    const { take, signIn, rows, vault, addUser } = await openImporter();
    await addUser('cy', PASSWORD, { id: 'own' });
    await take(realm, { dryRun: true });
    expect(await rows()).toHaveLength(1);
    const report = await take(realm);
    for (const words of [
      /new one at their next sign-in: bob, cy/,
      /another "sub": cy/,
      /clients: wiki\./,
      /service-account-wiki/,
    ])
      expect(report).toMatch(words);
    expect(await signIn('ann', PASSWORD)).toMatchObject({
      id: 'id-ann',
      roles: ['/hr', 'lead', 'staff', 'staff/it', 'wiki:edit'],
      attributes: { unit: ['a "b" ]', 'c'] },
    });
    const [ann, bob, cy] = await rows();
    expect(await vault.open(ann.totpSecret)).toBe(Secret.fromUTF8('twenty-letter-secret').base32);
    expect(bob).toMatchObject({ totpSecret: null, requireSecondFactor: true });
    expect(cy).toMatchObject({ id: 'own', disabled: true, requireSecondFactor: true });
    expect(await take(realm)).toContain('3 unchanged');
  });
});

test('LDIF gives nested and POSIX groups, honours locks, and keeps secrets out of attributes', async () => {
  const person = (uid: string, more = '') =>
    `dn: uid=${uid},dc=x\nobjectClass: posixAccount\nuid: ${uid}\n${more}\n`;
  const { users, problems, notes } = await read(
    `# extended LDIF\n#\n\nversion: 1\n\n${person('a', 'gidNumber: 5\nsambaNTPassword: 00\njpegPhoto:: /9j/\nuserPassword: {SASL}a@X\n')}` +
      `${person('b', 'nsAccountLock: TRUE\nmemberOf: CN=R\\2C D,dc=x\n')}${person('c', 'shadowExpire: 1\noathTOTPToken: ou=t\n')}` +
      'dn: cn=unix,dc=x\nobjectClass: posixGroup\ngidNumber: 5\nmemberUid: c\n\n' +
      'dn: cn=all,dc=x\nobjectClass: groupOfNames\nmember: CN=Unix, dc=x\nmember: cn=all,dc=x\n\n# search result\nsearch: 2\nresult: 0 Success\n',
  );
  expect(problems).toEqual([]);
  expect(users.map(({ roles, disabled, password }) => [roles, disabled, password])).toEqual([
    [['unix', 'all'], undefined, undefined],
    [['R, D'], true, undefined],
    [['unix', 'all'], true, undefined],
  ]);
  expect(users[0].attributes).toEqual({ gidNumber: ['5'] });
  expect(notes?.join()).toMatch(/jpegPhoto.*sambaNTPassword.*second factor.*: c/);
});

describe('workbooks', () => {
  const text = (...cells: string[]) =>
    cells.map((cell) => `<c t="inlineStr"><is><t>${cell}</t></is></c>`).join('');
  const styles = {
    'xl/styles.xml':
      '<s><numFmt numFmtId="164" formatCode="000"/><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="14"/></cellXfs></s>',
  };
  const sheet = (row: string) =>
    workbook(
      `<row>${text('Staff')}</row><row r="3">${text('username', 'note', 'disabled', 'since')}</row><row r="4">${row}</row>`,
      styles,
    );

  test('cells read as they were shown', async () => {
    const { users } = await read(
      sheet('<c r="A4" s="1"><v>7</v></c><c r="C4" t="b"><v>1</v></c><c r="D4" s="2"><v>45322</v></c>'),
    );
    expect(users).toEqual([
      { line: 4, username: '007', disabled: true, attributes: { note: [], since: ['2024-01-31'] } },
    ]);
  });

  test.each([
    ['made a date', '<c s="2"><v>45322</v></c>'],
    ['rounded', '<c><v>1234567890123456800</v></c>'],
    ['formula', `${text('a')}<c t="e"><f>X()</f><v>#N/A</v></c>`],
    ['damaged', `${text('a', 'b')}<c t="s"><v>99</v></c>`],
    ['damaged', `${text('a')}<c><v>yes</v></c>`],
  ])('a cell that lost its text is refused: %s', async (words, row) => {
    expect((await read(sheet(row))).problems).toEqual([{ line: 4, message: expect.stringContaining(words) }]);
  });
});

describe('bad input', () => {
  const swollen = workbook(randomBytes(400_000).toString('base64'));
  swollen.writeUInt32LE(2 ** 28, swollen.lastIndexOf('PK\x01\x02') + 24);

  test.each([
    ['empty', ''],
    ['a PDF', '%PDF-1.7'],
    ['compressed', gzipSync('username')],
    ['old Excel', Buffer.from('d0cf11e0a1b11ae1', 'hex')],
    ['OpenDocument', Buffer.from(zipSync({ 'content.xml': Buffer.from('<a/>') }))],
    ['not a whole .xlsx', sample('users.xlsx').subarray(0, 2000)],
    ['unpack to at most 256 MiB', swollen],
    ['at most 256 MiB', Buffer.allocUnsafe(2 ** 28 + 1)],
    ['10,000,000 cells', `username\n${'\n'.repeat(10_000_001)}`],
    ['SQL dump', 'INSERT INTO users (id, username, password) VALUES\n(1, 2, 3);'],
    ['import shiro-ini', sample('inactive-users.ini')],
    ['apereo-services', '{ "serviceId": "x" }'],
    ['sso-server apply', 'users:\n  ann: {}\n'],
    ['shadow file', 'root:*:19000:0:99999:7:::\n'],
    ['neither a Keycloak', '[{ "name": "ann" }]'],
    ['Partial export', '{ "realm": "campus" }'],
    ['ends too soon', sample('django-dumpdata.json').subarray(0, 150)],
    ['below a comment', '// users\n[{ "model": "auth.user" }]'],
    [
      'user name must not be empty',
      '[{ "model": "auth.user", "fields": { "password": "", "email": "a@x.test" } }]',
    ],
    ['DES crypt', 'ann:abJnggxhB/yWI\n'],
    ['Size limit exceeded', 'dn: uid=a\nuid: a\n\nsearch: 2\nresult: 4 Size limit exceeded\n'],
    ['a change to an entry', 'dn: uid=a\nchangetype: modify\nreplace: mail\nmail: x\n-\n'],
  ])('the error says: %s', async (words, bytes) => {
    const source = { name: 'file', bytes: typeof bytes === 'string' ? Buffer.from(bytes) : bytes };
    const said = await readUsers(source, {}, { released: [], now: 0 }).then(
      ({ problems }) => problems.map(({ message }) => message),
      ({ message }) => [message],
    );
    expect(said).toEqual([expect.stringContaining(words)]);
  });

  test('a fault of every row is said once', async () => {
    const { take } = await openImporter();
    const names = Array.from({ length: 100 }, (_, index) => `u${index}`);
    await expect(take(`username\n${names.join('\n')}`)).rejects.toThrow(
      /a problem.*\n {2}lines 2, 3, 4, 5, 6 and 95 more: [^\n]*$/,
    );
  });
});

describe('a password that had to be changed is temporary', () => {
  const entry = (name: string, line: string) =>
    `dn: uid=${name},dc=test\nuid: ${name}\nuserPassword: ${PASSWORD}\n${line}\n\n`;
  const ldif = (line: string) => entry('ann', line) + entry('bob', 'pwdLastSet: 133500000000000000');
  const table = (header: string, yes: string, no: string) =>
    `${header}\nann,${PASSWORD},${yes}\nbob,${PASSWORD},${no}\n`;
  const keycloak = (fields: object, temporary: boolean) =>
    JSON.stringify({
      realm: 'staff',
      users: [
        { username: 'ann', credentials: [{ type: 'password', value: PASSWORD, temporary }], ...fields },
        { username: 'bob', credentials: [{ type: 'password', value: PASSWORD }] },
      ],
    });
  const GOOGLE = 'Email Address [Required],Password [Required],Change Password at Next Sign-In';

  test.each([
    ['a required action in Keycloak', keycloak({ requiredActions: ['UPDATE_PASSWORD'] }, false)],
    ['a temporary credential in Keycloak', keycloak({}, true)],
    ['pwdReset in LDIF', ldif('pwdReset: TRUE')],
    ['pwdLastSet in LDIF', ldif('pwdLastSet: 0')],
    ['shadowLastChange in LDIF', ldif('shadowLastChange: 0')],
    ["Google's column", table(GOOGLE, 'True', '')],
    ['pwdLastSet in a table', table('sAMAccountName,AccountPassword,pwdLastSet', '0', '1335')],
    ['temporaryPassword beside a password', table('username,password,temporaryPassword', 'yes', 'no')],
    ['a column of them', table('username,Temporary password,mustChangePassword', '', 'no')],
  ])('%s', async (_name, content) => {
    const { take, signIn } = await openImporter();
    expect(await take(content)).toContain('Temporary passwords: 1.');
    expect((await signIn('ann', PASSWORD)).passwordNotice).toEqual({ kind: 'temporary' });
    expect((await signIn('bob', PASSWORD)).passwordNotice).toBeUndefined();
    expect(await take(content)).toContain('0 created, 0 updated, 2 unchanged');
  });

  test("Entra's initial passwords", async () => {
    const { users } = await read(sample('entra-bulk.csv'));
    expect(users.map((user) => user.temporaryPassword)).toEqual([true, true]);
  });
});
