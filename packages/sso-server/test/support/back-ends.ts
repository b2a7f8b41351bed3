// Opens each back end with a clock of its own, and makes the records that store tests need.
import {
  fakeClock,
  findProgram,
  type RedisServer,
  scratchDir,
  sharedRedisCluster,
  startRedis,
} from '@hallpass/test-rig';
import { pino } from 'pino';
import { afterAll, beforeAll, describe, expect, onTestFinished } from 'vitest';
import type { Session, Ticket } from '../../src/stores/sessions/contract.js';
import { openStores } from '../../src/stores/sessions/open.js';
import type { StoreOptions } from '../../src/stores/sessions/options.js';
import { HOUR, SECOND } from '../../src/system/clock.js';
import { newIdentifier, randomText } from '../../src/system/identifiers.js';

export const IDLE = 2 * HOUR;
export const ABSOLUTE = 12 * HOUR;
export const logger = pino({ level: 'silent' });

export type Fixture = Awaited<ReturnType<typeof openFixture>>;

export async function openFixture(overrides: Partial<StoreOptions> = {}, clock = fakeClock()) {
  const limits = { idleTimeout: IDLE, maxVisits: 12 };
  const options = { dataDir: scratchDir(), redis: undefined, limits, clock, logger, ...overrides };

  /** The same data, as another process would see it. */
  async function openAgain() {
    const opened = await openStores(options);
    onTestFinished(() => opened.close());
    return opened;
  }
  const stores = await openAgain();

  async function signIn(fields: Partial<Session> = {}, id = newIdentifier('S')) {
    const tgt = newIdentifier('TGT', id);
    const now = clock.now();
    const session: Session = {
      id,
      user: 'alice',
      realm: 'local',
      stamp: 'stamp',
      presence: null,
      secondFactor: false,
      warn: false,
      createdAt: now,
      authenticatedAt: now,
      expiresAt: now + ABSOLUTE,
      address: '::1',
      userAgent: 'Test',
      ...fields,
    };
    await stores.sessions.create(tgt, session);
    return { id, tgt, session };
  }

  function ticket(fields: Partial<Ticket> = {}): Ticket {
    return {
      service: 'wiki',
      url: 'https://wiki.test/a',
      logoutUrl: 'https://wiki.test/slo',
      username: 'Alice',
      digest: 'd1',
      expiresAt: clock.now() + 30 * SECOND,
      fromNewLogin: false,
      remembered: false,
      proxies: [],
      ...fields,
    };
  }

  /** The ticket's identifier, or undefined if it was refused. */
  async function issue(secret: string, fields: Partial<Ticket> = {}) {
    const id = newIdentifier('ST', secret);
    return (await stores.tickets.issueTicket(secret, id, ticket(fields))) ? id : undefined;
  }

  async function visit(secret: string, fields: Partial<Ticket> = {}) {
    const id = (await issue(secret, fields)) as string;
    expect(await stores.tickets.redeemTicket(id)).toBeDefined();
    return id;
  }

  /** Queues one message, and returns its ticket. */
  async function queue(fields: Partial<Ticket> = {}) {
    const { id, tgt } = await signIn();
    const used = await visit(tgt, fields);
    await stores.sessions.end(id, 'logout');
    return used;
  }

  return { ...stores, stores, options, clock, openAgain, signIn, ticket, issue, visit, queue };
}

type Open = (overrides?: Partial<StoreOptions>) => Promise<Fixture>;

export function onEachBackEnd(suite: (open: Open) => void) {
  describe('embedded', () => suite(openFixture));

  describe.skipIf(!findProgram('redis-server'))('Redis', () => {
    let redis: RedisServer;
    beforeAll(async () => {
      redis = await startRedis();
    });
    afterAll(() => redis.stop());
    suite((overrides) =>
      openFixture({ redis: { url: redis.url, prefix: `${randomText(6)}:` }, ...overrides }),
    );
  });

  describe.skipIf(!findProgram('redis-server'))('Redis Cluster', () => {
    suite(async (overrides) =>
      openFixture({
        redis: { url: (await sharedRedisCluster()).url, prefix: `${randomText(6)}:` },
        ...overrides,
      }),
    );
  });
}
