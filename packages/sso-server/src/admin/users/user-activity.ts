// One person's latest sign-ins and refusals, in plain words. It shows nothing else of the audit log.
import { z } from 'zod';
import { catalogue, translator } from '../../http/messages.js';
import type { Client } from '../../stores/database/database.js';
import type { AuditEvent } from '../../stores/database/generated/sqlite/client.js';

export const sentence = z.object({
  code: z.string().describe('For programs.'),
  words: z.record(z.string(), z.string()).describe('The names and numbers in the text.'),
  text: z.string().describe('In English.'),
});

export type Sentence = z.output<typeof sentence>;

export const activityView = sentence.extend({
  at: z.iso.datetime(),
  outcome: z.enum(['signed-in', 'failed', 'refused']).describe('`refused` is about one app.'),
  service: z.string().nullable(),
  address: z.string().nullable(),
  count: z.int().describe('How many events the row stands for.'),
});

export type ActivityView = z.output<typeof activityView>;

const OUTCOMES: Record<string, ActivityView['outcome']> = {
  login: 'signed-in',
  'login-failed': 'failed',
  'access-denied': 'refused',
  'validation-failed': 'refused',
};

/** The details of `admit`. */
const DENIALS: [code: string, detail: RegExp][] = [
  ['app-disabled', /^the service is disabled/],
  ['disabled', /^the account is disabled/],
  ['locked', /^the account is locked/],
  ['app-roles', /^the user has none of the roles (?<names>.+)/],
  ['app-requires', /^the user lacks attributes .*?: (?<names>.+)/],
  ['app-rejects', /^the user has attributes that/],
  ['app-shared-name', /^another user has the same "(?<names>.+?)"/],
  ['app-no-name', /^the user has no "(?<names>.+?)"/],
  ['app-other-way', /^the service does not accept this way/],
  ['second-factor', /^a second factor is required/],
  ['passkey-required', /^a passkey is required/],
];

const EVENTS_READ = 100;
const MOST_ROWS = 10;

/** `area` and `code` name the message `admin.AREA.CODE`. */
export function say(area: 'finding' | 'event', code: string, words: Sentence['words'] = {}): Sentence {
  return { code, words, text: translator('en')(`admin.${area}.${code}`, words) };
}

/** Newest first. Events from before the user was created are about an earlier holder of the name. */
export async function readActivity(
  client: Client,
  user: { key: string; createdAt: string },
): Promise<ActivityView[]> {
  const events = await client.auditEvent.findMany({
    where: { user: user.key, type: { in: Object.keys(OUTCOMES) } },
    orderBy: { id: 'desc' },
    take: EVENTS_READ,
  });
  const rows: ActivityView[] = [];
  for (const row of events.filter(({ at }) => at >= new Date(user.createdAt)).map(viewOf)) {
    const newer = rows.at(-1);
    if (newer?.text === row.text && newer.service === row.service && newer.address === row.address)
      newer.count += row.count;
    else rows.push(row);
  }
  return rows.slice(0, MOST_ROWS);
}

function viewOf(event: AuditEvent): ActivityView {
  const { at, type, service, address, count } = event;
  return {
    at: at.toISOString(),
    outcome: OUTCOMES[type] ?? 'failed',
    ...explain(event),
    service,
    address,
    count,
  };
}

function explain({ type, detail }: AuditEvent): Sentence {
  if (type === 'login') return say('event', 'signed-in');
  if (type === 'validation-failed') return say('event', 'app-unconfirmed');
  if (type === 'access-denied') {
    for (const [code, pattern] of DENIALS) {
      const match = pattern.exec(detail ?? '');
      if (match) return say('event', code, { ...match.groups });
    }
    return say('event', 'app-refused');
  }
  const [reason = ''] = (detail ?? '').split(':');
  if (catalogue('en').has(`admin.event.${reason}`)) return say('event', reason);
  return say('event', reason.startsWith('upstream-') ? 'upstream' : 'failed', { reason: reason || '?' });
}
