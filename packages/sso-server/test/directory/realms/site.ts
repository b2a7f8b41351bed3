// Accounts over a new database, for one test.
import { fakeClock, scratchDir } from '@hallpass/test-rig';
import { onTestFinished } from 'vitest';
import { userKey } from '../../../src/directory/accounts/account.js';
import { openAccounts } from '../../../src/directory/accounts/accounts.js';
import { createPasswords } from '../../../src/directory/hashes/passwords.js';
import { openDatabase } from '../../../src/stores/database/open.js';
import { realmSettings } from '../../../src/system/settings/realm-settings.js';

export async function openSite(
  realms?: object[],
  { files = {}, env = {}, passwords = createPasswords() } = {},
) {
  const baseDir = scratchDir(files);
  const database = await openDatabase({ dataDir: baseDir });
  onTestFinished(() => database.close());
  const clock = fakeClock();
  const warnings: string[] = [];
  const logger = { warn: (_fields: unknown, message?: string) => void warnings.push(String(message)) };
  const parts = { baseDir, database, passwords, clock };
  const accounts = await openAccounts({ ...parts, realms: realmSettings.parse(realms), logger, env });
  onTestFinished(() => accounts.close());

  return {
    ...parts,
    accounts,
    warnings,
    async addUser(username: string, password: string, more = {}) {
      const passwordHash = await passwords.hash(password);
      const data = { key: userKey(username), username, passwordHash, stamp: 'first', createdAt: new Date() };
      await database.query((client) => client.user.create({ data: { ...data, ...more } }));
    },
    addRole(name: string, values: string[], more = {}) {
      const permissions = { create: values.map((value) => ({ permission: { create: { value } } })) };
      return database.query((client) => client.role.create({ data: { name, permissions, ...more } }));
    },
    update: (key: string, data: object) =>
      database.query((client) => client.user.update({ where: { key }, data })),
    rows: () => database.query((client) => client.user.findMany({ orderBy: { key: 'asc' } })),
    changes: async () =>
      (await database.query((client) => client.change.findMany())).map(({ kind, name }) => `${kind} ${name}`),
  };
}
