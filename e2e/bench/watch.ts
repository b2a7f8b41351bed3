// A round of the watch over 10,000 signed-in LDAP users: its time, its searches, and what it does to hops.
import { createCertificates, runOrThrow, startServer, startSlapd, waitUntil } from '@hallpass/test-rig';
import { baselineOf } from '../../packages/sso-server/src/directory/realms/baseline.js';
import { batches } from '../../packages/sso-server/src/directory/records/batches.js';
import { insertRows } from '../../packages/sso-server/src/directory/records/insert-rows.js';
import { blankUser } from '../../packages/sso-server/src/directory/records/user-row.js';
import { type Hallpass, openHallpass } from '../../packages/sso-server/src/hallpass.js';
import { openSession } from '../../packages/sso-server/src/sessions/open-session.js';
import type { RealmRound } from '../../packages/sso-server/src/stores/database/generated/sqlite/client.js';
import { loadSettings } from '../../packages/sso-server/src/system/settings/load.js';
import { GROUPS, group, PEOPLE, person } from '../realms/samples.js';
import { drive, hopper, SERVICE, type Visitor } from './driver.js';
import { rounded } from './measure.js';

const USERS = 10_000;
const GROUP_SIZE = 100;
const HOPPING = 50;

/** Leaves each user as a sign-in does, since 10,000 password logins would take minutes. */
async function signInEveryone(hallpass: Hallpass, names: string[]): Promise<Visitor[]> {
  const { database, accounts } = hallpass;
  const rows = names.map((name) => ({ ...blankUser(name, new Date()), realm: 'ldap' }));
  await database.transaction((client) => insertRows(client, 'User', rows));
  const sightings = await accounts.readAgain('ldap', names);
  await database.transaction(async (client) => {
    for (const { row, profile } of sightings)
      await client.user.updateMany({ where: { key: row.key }, data: baselineOf(profile) });
  });
  const sample = await accounts.find('user0');
  if (!sample) throw new Error('user0 is not in the directory');

  const visitors: Visitor[] = [];
  for (const batch of batches(rows)) {
    const opened = batch.map(async ({ key, stamp }): Promise<Visitor> => {
      const proof = { account: { ...sample, key, stamp }, secondFactor: false, methods: ['password'] };
      const { tgt } = await openSession(hallpass, proof, { address: '127.0.0.1', userAgent: 'Benchmark' });
      return { username: key, cookie: `TGC-hallpass=${tgt}`, service: SERVICE };
    });
    visitors.push(...(await Promise.all(opened)));
  }
  return visitors;
}

export async function benchWatch(): Promise<void> {
  const names = Array.from({ length: USERS }, (_, index) => `user${index}`);
  const slapd = await startSlapd(await createCertificates());
  await slapd.change(names.map((name) => person(`uid=${name}`, `cn: ${name}`)).join(''));
  const teams = [...batches(names, GROUP_SIZE)].map((members, index) =>
    group(`cn=team${index},${GROUPS}`, ...members.map((name) => `uid=${name}`)),
  );
  await slapd.change(teams.join(''));

  /** By the directory's own count, which includes this search once it is over. */
  async function searches(): Promise<number> {
    const login = ['-x', '-H', slapd.url, '-D', slapd.admin.bindDn, '-w', slapd.admin.bindPassword];
    const counter = ['-b', 'cn=Search,cn=Operations,cn=Monitor', '-LLL', 'monitorOpCompleted'];
    return Number(
      /monitorOpCompleted: (\d+)/.exec(await runOrThrow('ldapsearch', [...login, ...counter]))?.[1],
    );
  }

  const directory = { url: slapd.url, ...slapd.admin, userBase: PEOPLE, groupBase: GROUPS };
  const realms = [{ type: 'ldap', ...directory, watchEvery: '1d', cacheFor: '1d', administers: false }];
  const server = await startServer({ settings: { realms }, apply: { services: { app: { url: SERVICE } } } });
  const hallpass = await openHallpass(await loadSettings(server.env));
  const hop = hopper(server.url, (await signInEveryone(hallpass, names)).slice(0, HOPPING));
  await drive(hop, 2);
  const atRest = await drive(hop, 3, 4);

  const searchesBefore = await searches();
  const data = { startedAt: new Date(0), finishedAt: null };
  await hallpass.database.query((client) => client.realmRound.updateMany({ data }));
  let isDone = false;
  const hopping = drive(hop, 120, 4, () => isDone);
  const read = (): Promise<RealmRound | null> =>
    hallpass.database.query((client) => client.realmRound.findFirst());
  await waitUntil('the round', async () => Boolean((await read())?.finishedAt), 120_000);
  isDone = true;
  const round = await read();
  if (round?.users !== USERS) throw new Error(`The round did not read everyone: ${JSON.stringify(round)}`);

  console.table({
    'users read': round.users,
    'round, s': rounded((Number(round.finishedAt) - Number(round.startedAt)) / 1000, 2),
    searches: (await searches()) - searchesBefore - 1,
    'hop p99 ms meanwhile': rounded((await hopping).p99, 1),
    'hop p99 ms at rest': rounded(atRest.p99, 1),
  });
  await hallpass.close();
  await server.stop();
  await slapd.stop();
}
