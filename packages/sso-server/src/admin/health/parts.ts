// The parts that an installation depends on, each with the check that `doctor` runs too.
import { failureOf, type RepeatingJob } from '../../system/repeat.js';
import { outsideSettings } from '../../system/settings/realm-settings.js';
import { upstreamRealms } from '../../system/settings/upstream-settings.js';
import type { AdminContext } from '../administrator.js';
import { checkMailServer } from './check-mail.js';
import { checkProvider } from './check-providers.js';
import { checkBacklog, checkDatabase, checkRealms, checkSessions } from './check-stores.js';
import { checkWatch } from './check-watch.js';
import { attempt, type Finding } from './finding.js';

export const PART_KINDS = ['database', 'sessions', 'jobs', 'realm', 'watch', 'provider', 'mail'] as const;

export interface HealthContext extends AdminContext {
  /** A command has none: it judges the server's jobs by the work that they have left undone. */
  jobs?: readonly RepeatingJob[];
}

export interface HealthPart {
  kind: (typeof PART_KINDS)[number];
  /** Of a realm or a provider. */
  name?: string;
  isOff?: boolean;
  /** Its check calls someone else's server. */
  isOutside?: boolean;
  check(): Promise<Finding[]>;
}

export function healthParts(context: HealthContext): HealthPart[] {
  const { settings } = context;
  return [
    { kind: 'database', check: () => checkDatabase(context) },
    { kind: 'sessions', check: () => checkSessions(context) },
    { kind: 'jobs', check: () => checkJobs(context) },
    ...outsideSettings(settings.realms).flatMap(({ name, watchEvery }): HealthPart[] => [
      { kind: 'realm', name, isOutside: true, check: () => checkRealms(context, name) },
      { kind: 'watch', name, isOff: watchEvery === null, check: () => checkWatch(context, name) },
    ]),
    ...upstreamRealms(settings).map(
      (realm): HealthPart => ({
        kind: 'provider',
        name: realm.name,
        isOutside: true,
        check: () => checkProvider(context, realm),
      }),
    ),
    {
      kind: 'mail',
      isOff: settings.mail.url === undefined,
      isOutside: true,
      check: () => checkMailServer(settings),
    },
  ];
}

async function checkJobs(context: HealthContext): Promise<Finding[]> {
  const topic = 'background jobs';
  const failing = (context.jobs ?? []).flatMap((job) => failureOf(job) ?? []);
  return [
    ...failing.map((message): Finding => ({ topic, level: 'problem', message })),
    ...(await attempt(topic, () => checkBacklog(context))),
  ];
}
