// Checks of the database, the session store, the realms and the background jobs.
import type { Hallpass } from '../../hallpass.js';
import { MINUTE } from '../../system/clock.js';
import { messageOf } from '../../system/errors.js';
import { upstreamRealm } from '../../system/settings/upstream-settings.js';
import type { Finding } from './finding.js';

const OVERDUE = 5 * MINUTE;

interface StoreCheckOptions {
  /** For `doctor`. Whoever may see the health need not have the rights to see services and sessions. */
  withTotals?: boolean;
}

export async function checkDatabase(
  { database, registry }: Pick<Hallpass, 'database' | 'registry'>,
  { withTotals }: StoreCheckOptions = {},
): Promise<Finding[]> {
  const topic = 'database';
  try {
    await database.check();
  } catch (error) {
    const cause = messageOf(error).replace(/\s+/g, ' ').trim();
    const message = `${database.provider} takes no writes: ${cause} (Is it read-only, a standby, or out of room?)`;
    return [{ topic, level: 'problem', message }];
  }
  const totals = withTotals
    ? ` Users: ${await database.query((client) => client.user.count())}. Services: ${registry.all().length}.`
    : '';
  return [{ topic, level: 'ok', message: `${database.provider} answers.${totals}` }];
}

export async function checkSessions(
  { stores, settings }: Pick<Hallpass, 'stores' | 'settings'>,
  { withTotals }: StoreCheckOptions = {},
): Promise<Finding[]> {
  const topic = 'sessions';
  await stores.check();
  const { failed } = await stores.logouts.counts();
  const store = settings.redisUrl === undefined ? 'The embedded store' : 'Redis';
  const totals = withTotals ? ` Sessions: ${await stores.sessions.count()}.` : '';
  const findings: Finding[] = [{ topic, level: 'ok', message: `${store} answers.${totals}` }];
  if (failed > 0) {
    findings.push({
      topic,
      level: 'warning',
      message: `Logout messages given up: ${failed}. See \`sso-server logouts --help\`.`,
    });
  }
  return findings;
}

/** Every realm, or `only` that one. */
export async function checkRealms(
  { accounts, settings }: Pick<Hallpass, 'accounts' | 'settings'>,
  only?: string,
): Promise<Finding[]> {
  const topic = 'realms';
  // An upstream realm answers from the database. Its provider has a check of its own.
  const reports = (await accounts.checkRealms(only)).filter(({ realm }) => !upstreamRealm(settings, realm));
  return reports.flatMap(({ realm, problem, warnings = [] }): Finding[] => [
    problem === undefined
      ? { topic, level: 'ok', message: `"${realm}" answers.` }
      : { topic, level: 'problem', message: `"${realm}" is unavailable: ${problem}` },
    ...warnings.map((warning): Finding => ({ topic, level: 'warning', message: `"${realm}": ${warning}` })),
  ]);
}

/** Background jobs may run in another process, so they are judged by the work that they have left undone. */
export async function checkBacklog({
  database,
  stores,
  clock,
}: Pick<Hallpass, 'database' | 'stores' | 'clock'>): Promise<Finding[]> {
  const before = clock.now() - OVERDUE;
  const change = await database.query((client) =>
    client.change.findFirst({ where: { done: false, at: { lt: new Date(before) } } }),
  );
  const messages = await stores.logouts.list('pending', 1000);
  const undone = [
    change !== null && 'Apps have not been told of a change to users, roles or services',
    messages.some(({ nextAttemptAt }) => nextAttemptAt < before) && 'A logout message has not been sent',
  ];
  return undone.filter(Boolean).map(
    (what): Finding => ({
      topic: 'background jobs',
      level: 'warning',
      message: `${what} for over five minutes. If the server is running, look in its log for "background job failed".`,
    }),
  );
}
