// A server that is already full: users, one live session each, and services.
import { type SsoServer, startServer } from '@hallpass/test-rig';
import { hash } from '@node-rs/argon2';
import { openHallpass } from '../../packages/sso-server/src/hallpass.js';
import { openSession } from '../../packages/sso-server/src/sessions/open-session.js';
import { loadSettings } from '../../packages/sso-server/src/system/settings/load.js';
import type { Visitor } from './driver.js';
import { ALICE, type BackEnd, startStores } from './hallpass.js';

export interface Population {
  server: SsoServer;
  /** In an order that has nothing to do with the order of storage. */
  visitors: Visitor[];
  stop(): Promise<void>;
}

const BATCH = 1000;
/** A prime, so that stepping by it visits every user once. */
const STRIDE = 7919;

function directory(users: number, services: number, origin: string, passwordHash: string): object {
  const user = (index: number): object => ({
    passwordHash,
    roles: ['member'],
    attributes: { cn: `User ${index}`, mail: `user${index}@example.test` },
  });
  const service = (index: number): object => ({
    url: `${origin}/app${index}`,
    release: ['cn', 'mail', 'permissions'],
  });
  return {
    roles: { member: { permissions: ['doc:read'] } },
    users: Object.fromEntries(Array.from({ length: users }, (_, index) => [`user${index}`, user(index)])),
    services: Object.fromEntries(
      Array.from({ length: services }, (_, index) => [`app${index}`, service(index)]),
    ),
  };
}

/** Sessions are opened through the server's own code, since 100,000 password logins would take a quarter of an hour. */
export async function populate(
  backEnd: BackEnd,
  users: number,
  services: number,
  origin: string,
): Promise<Population> {
  const stores = await startStores(backEnd);
  const server = await startServer({
    env: stores.env,
    apply: directory(users, services, origin, await hash(ALICE.password)),
  });
  const hallpass = await openHallpass(await loadSettings(server.env));

  async function visitor(turn: number): Promise<Visitor> {
    const account = await hallpass.accounts.find(`user${turn}`);
    if (account === undefined) throw new Error(`user${turn} was not applied`);
    const { tgt } = await openSession(
      hallpass,
      { account, secondFactor: false, methods: ['password'] },
      { address: '127.0.0.1', userAgent: 'Benchmark' },
    );
    return {
      username: account.username,
      cookie: `TGC-hallpass=${tgt}`,
      service: `${origin}/app${turn % services}`,
    };
  }
  const visitors: Visitor[] = [];
  while (visitors.length < users) {
    const length = Math.min(BATCH, users - visitors.length);
    visitors.push(
      ...(await Promise.all(Array.from({ length }, (_, index) => visitor(visitors.length + index)))),
    );
  }
  await hallpass.close();
  return {
    server,
    visitors: visitors.map((_, index) => visitors[(index * STRIDE) % users] as Visitor),
    stop: (): Promise<void> => server.stop().then(stores.stop),
  };
}
