import {
  createCertificates,
  findProgram,
  hasPostgres,
  runOrThrow,
  scratchFile,
  startPostgres,
  startSlapd,
} from '@hallpass/test-rig';
import { expect, onTestFinished, test } from 'vitest';
import all from '../../packages/sso-server/test/directory/hashes/vectors/foreign-hashes.json' with {
  type: 'json',
};
import { openSite } from '../../packages/sso-server/test/directory/realms/site.js';
import { commandsAt } from '../../packages/sso-server/test/support/commands.js';

/** One of each scheme, which is also its user's name. */
const vectors = [...new Map(all.map((vector) => [vector.scheme, vector])).values()];
const hashes = Object.fromEntries(vectors.map(({ scheme, hash }) => [scheme, hash]));

async function expectEveryoneIn({ accounts }) {
  const signIn = async ({ scheme, password }) => (await accounts.checkPassword(scheme, password))?.username;
  for (const vector of vectors) expect(await signIn(vector)).toBe(vector.scheme);
}

test.each([
  [
    'import users',
    `username,password\n${vectors.map(({ scheme, hash }) => `${scheme},"${hash}"\n`).join('')}`,
  ],
  [
    'apply',
    JSON.stringify({
      users: Object.fromEntries(vectors.map(({ scheme, hash }) => [scheme, { passwordHash: hash }])),
    }),
  ],
])('every scheme signs in after %s, which replaces the hash', { timeout: 120_000 }, async (command, text) => {
  const site = await openSite();
  const sso = commandsAt({ dataDir: site.baseDir });
  expect(await sso(command, scratchFile('people', text))).toMatchObject({ code: 0 });
  await expectEveryoneIn(site);
  const isOwn = ({ passwordHash }) => passwordHash.startsWith('$argon2id$v=19$m=19456,');
  await expect.poll(async () => (await site.rows()).every(isOwn)).toBe(true);
});

test('apply does not take a hash for a password', async () => {
  const { baseDir } = await openSite();
  const file = scratchFile(
    'people.json',
    JSON.stringify({ users: { ann: { password: hashes['ldap-ssha'] } } }),
  );
  expect(await commandsAt({ dataDir: baseDir })('apply', file)).toMatchObject({
    code: 1,
    error: expect.stringContaining('passwordHash'),
  });
});

test('every scheme signs in from a module realm', { timeout: 120_000 }, async () => {
  const source = `const hashes = ${JSON.stringify(hashes)};
    export default () => ({ findUser: (username) => ({ username, passwordHash: hashes[username] }) });`;
  await expectEveryoneIn(
    await openSite([{ type: 'module', file: 'realm.mjs' }], { files: { 'realm.mjs': source } }),
  );
});

test.skipIf(!hasPostgres())(
  'every scheme signs in from an SQL realm, and a marker does not',
  { timeout: 120_000 },
  async () => {
    const server = await startPostgres();
    onTestFinished(() => server.stop());
    const rows = Object.entries({ ...hashes, masked: '****' }).map(
      ([name, hash]) => `('${name}', '${hash}')`,
    );
    await server.sql(
      `CREATE TABLE people (username text, password text); INSERT INTO people VALUES ${rows.join()}`,
    );
    const userQuery = 'SELECT username, password FROM people WHERE username = ?';
    const site = await openSite([
      { type: 'sql', url: server.url, hash: 'plain', userQuery, rolesQuery: null, permissionsQuery: null },
    ]);
    await expectEveryoneIn(site);
    expect(await site.accounts.checkPassword('masked', '****')).toBeUndefined();
  },
);

test.skipIf(!findProgram('slapd'))("ldapsearch's output brings people, passwords and groups", async () => {
  const server = await startSlapd(await createCertificates());
  onTestFinished(() => server.stop());
  const base = server.admin.bindDn.replace(/^[^,]*,/, '');
  const zoe = `uid=zoe,ou=people,${base}`;
  await server.change(
    `dn: ${zoe}\nobjectClass: inetOrgPerson\nuid: zoe\ncn:: Wm/Dqw==\nsn: Ng\nuserPassword: ${hashes['ldap-ssha512']}\n\n` +
      `dn: cn=editors,ou=groups,${base}\nobjectClass: groupOfNames\ncn: editors\nmember: ${zoe}\n`,
  );
  const search = [
    '-x',
    '-H',
    server.url,
    '-D',
    server.admin.bindDn,
    '-w',
    server.admin.bindPassword,
    '-b',
    base,
    '*',
    '+',
  ];
  const site = await openSite();
  const file = scratchFile('people', await runOrThrow('ldapsearch', search));
  expect(await commandsAt({ dataDir: site.baseDir })('import users', file)).toMatchObject({ code: 0 });
  expect(
    await site.accounts.checkPassword(
      'zoe',
      vectors.find(({ scheme }) => scheme === 'ldap-ssha512').password,
    ),
  ).toMatchObject({
    roles: ['editors'],
    attributes: { cn: ['Zoë'], sn: ['Ng'] },
  });
});
