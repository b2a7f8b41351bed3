// The composition root: opens the stores and builds what operations work on. The server and the CLI share it.
import { destination, type Logger, pino } from 'pino';
import type { Accounts } from './directory/accounts/account.js';
import { openAccounts } from './directory/accounts/accounts.js';
import { noPasswordChecks, type PasswordChecks } from './directory/accounts/password-checks.js';
import type { Change } from './directory/changes/change.js';
import { createChangeFeed, type SettlingFeed } from './directory/changes/feed.js';
import { createPasswords, type Passwords } from './directory/hashes/passwords.js';
import { trackMissingAliases } from './directory/records/track-aliases.js';
import { createRegistry, type Registry } from './directory/services/registry.js';
import { type AuditLog, createAuditLog } from './stores/audit/audit-log.js';
import { boundLogger } from './stores/audit/bounded-logger.js';
import type { Database } from './stores/database/database.js';
import { openDatabase } from './stores/database/open.js';
import { createKeyring, type Keyring } from './stores/keys/keyring.js';
import { createVault, type Vault } from './stores/keys/vault.js';
import type { Stores } from './stores/sessions/contract.js';
import { openStores } from './stores/sessions/open.js';
import { type Clock, systemClock } from './system/clock.js';
import { createOutbound, type Outbound } from './system/outbound.js';
import { readCertificates } from './system/settings/setting-files.js';
import type { Settings } from './system/settings/settings.js';
import { createShutdown } from './system/shutdown.js';
import { createThreads, type Threads } from './system/threads.js';

export interface Hallpass {
  settings: Settings;
  clock: Clock;
  logger: Logger;
  droppedLogLines(): number;
  database: Database;
  stores: Stores;
  passwords: Passwords;
  passwordChecks: PasswordChecks;
  accounts: Accounts;
  registry: Registry;
  changes: SettlingFeed;
  audit: AuditLog;
  vault: Vault;
  keyring: Keyring;
  outbound: Outbound;
  threads: Threads;
  close(): Promise<void>;
}

export interface HallpassOptions {
  clock?: Clock;
  /** For tests and benchmarks it may be left out: warnings then go to standard error. */
  logger?: Logger;
  /** Counts the lines that `logger` could not write. */
  droppedLogLines?: () => number;
  /** Called for each step of the shutdown that fails. The cause is in the log. */
  onShutdownFailure?: () => void;
}

export async function openHallpass(settings: Settings, options: HallpassOptions = {}): Promise<Hallpass> {
  const {
    clock = systemClock,
    logger: plainLogger = pino({ level: 'warn' }, destination({ fd: 2, sync: true })),
  } = options;
  const { dataDir, databaseUrl, redisUrl, realms, baseDir } = settings;
  const outboundCa = await readCertificates('outboundCa (SSO_OUTBOUND_CA)', settings.outboundCa);
  const ca = await readCertificates('redisCa (SSO_REDIS_CA)', settings.redisCa);
  const redis = redisUrl === undefined ? undefined : { url: redisUrl, prefix: settings.redisPrefix, ca };

  const { logger, drain } = boundLogger(plainLogger, clock);
  const shutdown = createShutdown(plainLogger, options.onShutdownFailure);
  shutdown.add(drain);
  try {
    const database = await openDatabase({ dataDir, databaseUrl, warn: (message) => logger.warn(message) });
    shutdown.add(() => database.close());
    const stores = await openStores({ dataDir, redis, limits: settings.sessions, clock, logger });
    shutdown.add(() => stores.close());
    const passwords = createPasswords();
    const accounts = await openAccounts({ realms, baseDir, database, passwords, clock, logger });
    shutdown.add(() => accounts.close());
    const audit = createAuditLog(database, clock, plainLogger);
    shutdown.add(() => audit.close());
    const outbound = createOutbound(outboundCa, settings.outboundProxy);
    shutdown.add(() => outbound.close());
    const threads = createThreads();
    shutdown.add(threads.close);

    const vault = createVault(settings, database);
    const keyring = createKeyring({ clock, database, vault });
    const registry = createRegistry(database);
    const changes = createChangeFeed(database, (list) => dropOutdated({ accounts, keyring, registry }, list));
    await changes.catchUp();
    await trackMissingAliases({ database, clock, changes, registry });

    const close = shutdown.run;
    return {
      settings,
      clock,
      logger,
      droppedLogLines: options.droppedLogLines ?? ((): number => 0),
      database,
      stores,
      passwords,
      passwordChecks: noPasswordChecks(),
      accounts,
      registry,
      changes,
      audit,
      vault,
      keyring,
      outbound,
      threads,
      close,
    };
  } catch (error) {
    await shutdown.run();
    throw error;
  }
}

async function dropOutdated(
  { accounts, keyring, registry }: Pick<Hallpass, 'accounts' | 'keyring' | 'registry'>,
  changes: Change[],
): Promise<void> {
  const touches = (kind: Change['kind']): boolean =>
    changes.some((change) => change.kind === kind || change.kind === 'everything');
  if (touches('everything')) keyring.forget();
  if (touches('role')) accounts.forget();
  for (const { kind, name } of changes) if (kind === 'user') accounts.forget(name);
  if (touches('service')) await registry.reload();
}
