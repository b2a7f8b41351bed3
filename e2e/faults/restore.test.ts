// PostgreSQL goes back in time, by a restore or by the promotion of a standby that lagged. Redis does not.
import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';
import { join } from 'node:path';
import {
  type PostgresServer,
  type SsoServer,
  scratchDir,
  startPostgres,
  startRecordingApp,
  startRedis,
  startServer,
} from '@hallpass/test-rig';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { casUser, PASSWORD } from './cas-user.js';
import { SECRETS } from './topology.js';

vi.setConfig({ testTimeout: 180_000 });

let postgres: PostgresServer;
beforeAll(async () => {
  postgres = await startPostgres();
});
afterAll(() => postgres.stop());

async function untilTestEnds<T extends { stop(): Promise<unknown> }>(starting: Promise<T>) {
  const started = await starting;
  onTestFinished(async () => void (await started.stop()));
  return started;
}

/** One address for whichever server is the primary, as a virtual IP gives. */
async function startFloatingAddress(firstPort: number) {
  let port = firstPort;
  const listener = createServer((client) => {
    const server = connect(port, '127.0.0.1');
    client.on('error', () => server.destroy()).pipe(server);
    server.on('error', () => client.destroy()).pipe(client);
  });
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void listener.close());
  return {
    port: (listener.address() as AddressInfo).port,
    moveTo(next: number) {
      port = next;
    },
  };
}

/** Two nodes, an app that is told roles, and the users alice, bob and carol. */
async function startSite(databaseUrl: string) {
  const [redis, app] = await Promise.all([untilTestEnds(startRedis()), untilTestEnds(startRecordingApp())]);
  const env = {
    SSO_DATABASE_URL: databaseUrl,
    SSO_REDIS_URL: redis.url,
    SSO_SECRET_KEY: SECRETS.SSO_SECRET_KEY,
  };
  const user = { password: PASSWORD };
  const apply = {
    roles: { editor: {} },
    users: { alice: user, bob: user, carol: user },
    services: { app: { url: app.url, release: ['roles'] } },
  };
  const first = await untilTestEnds(startServer({ env, apply }));
  const nodes = [first, await untilTestEnds(startServer({ env }))] as const;
  const statusOf = async (node: SsoServer) => (await fetch(`${node.url}/readyz`)).status;
  const expectReadiness = (status: number) =>
    expect.poll(() => Promise.all(nodes.map(statusOf))).toEqual([status, status]);

  async function signIn(name: string, node = first) {
    await expectReadiness(200);
    const person = casUser(node.url, `${app.url}/`, name);
    return { ...person, ...(await person.enter({ withPassword: true })) };
  }

  /** One change for each. */
  const addServices = (count: number) =>
    first.apply({
      services: Object.fromEntries(
        Array.from({ length: count }, (_, index) => [
          `s${index}`,
          { url: `https://s${index}.example.test/` },
        ]),
      ),
    });

  const told = () => [...new Set(app.logouts().map(({ ticket }) => ticket))];
  const expectIdle = () =>
    expect.poll(() => postgres.sql('SELECT count(*) FROM "Change" WHERE NOT done', databaseUrl)).toBe('0');

  /** Leaves bob in the app with a role that he was given just now, and alice and carol with nothing new. */
  async function workOn() {
    await addServices(20);
    await first.apply({ users: { bob: { roles: ['editor'] } } });
    const people = {
      alice: await signIn('alice'),
      bob: await signIn('bob'),
      carol: await signIn('carol', nodes[1]),
    };
    expect(people.bob.answer).toContain('>editor<');
    await expectIdle();
    return people;
  }

  async function expectRecovery({ alice, bob, carol }: Awaited<ReturnType<typeof workOn>>) {
    await expect.poll(told).toEqual([bob.ticket]);
    await expectReadiness(200);
    expect((await bob.enter()).answer).not.toContain('>editor<');
    await first.apply({ users: { carol: { disabled: true } } });
    await expect.poll(told).toEqual([bob.ticket, carol.ticket]);
    expect((await carol.login()).body).toContain('type="password"');
    await alice.enter();
    expect(nodes.map((node) => node.logs()).join()).toContain('may have lost changes');
  }

  return { nodes, signIn, addServices, told, workOn, expectIdle, expectReadiness, expectRecovery };
}

async function startSiteWithDump() {
  const url = await postgres.createDatabase();
  const site = await startSite(url);
  const file = join(scratchDir(), 'dump');
  await site.expectIdle();
  await postgres.tool('pg_dump', ['--format=custom', `--file=${file}`, url]);
  const restore = (...args: string[]) => postgres.tool('pg_restore', [...args, `--dbname=${url}`, file]);
  return { ...site, url, restore };
}

async function startSiteWithLaggingStandby() {
  const primary = await untilTestEnds(startPostgres());
  const standby = await untilTestEnds(startPostgres({ standbyOf: primary }));
  const address = await startFloatingAddress(primary.port);
  const site = await startSite(primary.url.replace(`${primary.port}`, `${address.port}`));
  await site.expectIdle();
  await expect.poll(() => standby.sql('SELECT count(*) FROM "Change" WHERE done')).not.toBe('0');
  await standby.sql(`ALTER SYSTEM SET primary_conninfo = ''; SELECT pg_reload_conf()`);
  await expect.poll(() => primary.sql('SELECT count(*) FROM pg_stat_replication')).toBe('0');

  async function failOver() {
    await primary.stop();
    expect(await standby.sql('SELECT pg_promote()')).toBe('t');
    address.moveTo(standby.port);
  }
  return { ...site, failOver };
}

it('takes back what a restore under running nodes has lost, and goes on revoking', async () => {
  const site = await startSiteWithDump();
  const people = await site.workOn();
  await site.restore('--clean');
  await site.expectRecovery(people);
});

it('does the same for a restore in one transaction, as the manual advises', async () => {
  const site = await startSiteWithDump();
  const people = await site.workOn();
  await site.restore('--clean', '--single-transaction');
  await site.expectRecovery(people);
});

it('answers 503 while the tables are half restored, and signs nobody out for it', async () => {
  const site = await startSiteWithDump();
  const people = await site.workOn();
  await postgres.sql('DROP SCHEMA public CASCADE; CREATE SCHEMA public', site.url);
  for (const section of ['pre-data', 'data']) {
    await site.restore(`--section=${section}`);
    await site.expectReadiness(503);
    await expect.poll(async () => (await people.alice.login()).status).toBe(503);
  }
  expect(site.told()).toEqual([]);
  await site.restore('--section=post-data');
  await site.expectRecovery(people);
});

it('notices a restore that was made while no node ran', async () => {
  const site = await startSiteWithDump();
  const people = await site.workOn();
  await Promise.all(site.nodes.map((node) => node.stop()));
  await site.restore('--clean');
  await Promise.all(site.nodes.map((node) => node.start()));
  await site.expectRecovery(people);
});

it('takes back what a promoted standby never received, and goes on revoking', async () => {
  const site = await startSiteWithLaggingStandby();
  const people = await site.workOn();
  await site.failOver();
  await site.expectRecovery(people);
});

it('notices a failover after which new changes have taken the lost ids', async () => {
  const site = await startSiteWithLaggingStandby();
  const people = await site.workOn();
  for (const node of site.nodes) node.freeze();
  await site.failOver();
  // A standby's sequence is up to 32 ahead of its rows. Set back, it gives out the very same ids.
  await postgres.sql(
    `SELECT setval('"Change_id_seq"', max(id)) FROM "Change"`,
    site.nodes[0].env.SSO_DATABASE_URL,
  );
  await site.addServices(40);
  for (const node of site.nodes) node.thaw();
  await site.expectRecovery(people);
});

it('signs out a new user whom a failover has lost', async () => {
  const site = await startSiteWithLaggingStandby();
  await site.nodes[0].apply({ users: { dave: { password: PASSWORD } } });
  const dave = await site.signIn('dave');
  await site.failOver();
  await expect.poll(site.told).toEqual([dave.ticket]);
  expect((await dave.login()).body).toContain('type="password"');
});
