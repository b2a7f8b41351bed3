// Reads the audit log, newest first: a page at a time, or all of it as CSV.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { z } from 'zod';
import { userKey } from '../directory/accounts/account.js';
import { done, type Outcome } from '../directory/changes/outcome.js';
import { printable } from '../directory/records/names.js';
import { validate } from '../directory/records/validate.js';
import type { Database } from '../stores/database/database.js';
import type { AuditEvent, Prisma } from '../stores/database/generated/sqlite/client.js';
import { DAY } from '../system/clock.js';
import { midnightIn } from '../system/time-zone.js';
import { type AdminContext, type Administrator, lacking } from './administrator.js';
import { csvHead, csvRows } from './csv.js';
import { type Page, pageOf, paging } from './records.js';

const text = z.string().nullable();

export const auditView = z.object({
  id: z.string(),
  at: z.iso.datetime(),
  type: z.string(),
  actor: text,
  user: text,
  service: text,
  address: text,
  detail: text,
  count: z
    .int()
    .describe('How many events the row stands for. Above 1, it has only the fields that they share.'),
});

type AuditView = z.output<typeof auditView>;

const moment = z.union(
  [z.iso.date(), z.iso.datetime({ offset: true }), z.literal('')],
  'must be a day such as 2026-01-31, or a time such as 2026-01-31T09:00:00Z',
);

/** An empty value is no filter, as a form sends it. */
export const auditFilter = z.strictObject({
  type: printable.optional().describe('Such as `login-failed`, or `user.` for every change to a user.'),
  user: printable.optional(),
  actor: printable.optional(),
  service: printable.optional(),
  address: printable.optional(),
  from: moment.optional().describe("A day in the organisation's time zone, or a time. It is included."),
  to: moment.optional().describe("A day in the organisation's time zone, or a time. It is included."),
});

export const auditQuery = auditFilter.extend({
  ...paging.shape,
  after: z
    .string()
    .regex(/^(\d{1,14}-\d{1,18})?$/, 'must be the "next" of an earlier page')
    .optional(),
});

type Filter = Omit<z.output<typeof auditFilter>, 'from' | 'to'> & { from: number; to: number };

/** Most filters have no index, since each index would slow every validation. So one query looks at this many events at most. */
const WINDOW = 10_000;
const WINDOWS_PER_PAGE = 100;

const END_OF_TIME = Date.UTC(3000, 0);

/** A search for something rare may give a short or empty page whose `next` goes on. */
export async function listAudit(
  context: AdminContext,
  admin: Administrator,
  input: unknown = {},
): Promise<Outcome<Page<AuditView>>> {
  const query = lacking(admin, 'sso:audit:view') ?? validate(auditQuery, input);
  if (!query.ok) return query;
  const { after, limit, ...filter } = query.value;
  return done(await readPage(context.database, withTimes(context, filter), after, limit));
}

/** The file in pieces, read as they are asked for. */
export async function exportAudit(
  context: AdminContext,
  admin: Administrator,
  input: unknown = {},
): Promise<Outcome<AsyncIterable<string>>> {
  const query = lacking(admin, 'sso:audit:view') ?? validate(auditFilter, input);
  if (!query.ok) return query;
  const filter = withTimes(context, query.value);
  return done(csvOf(context.database, filter, await readPage(context.database, filter, undefined, 500)));
}

function withTimes(
  { settings }: AdminContext,
  { from, to, ...fields }: z.output<typeof auditFilter>,
): Filter {
  const zone = settings.organisation.timeZone;
  const firstOf = (when: string): number =>
    when.includes('T') ? Date.parse(when) : midnightIn(zone, Date.parse(when));
  const lastOf = (when: string): number =>
    when.includes('T') ? Date.parse(when) : midnightIn(zone, Date.parse(when) + DAY) - 1;
  return {
    ...fields,
    from: from ? comparable(firstOf(from)) : 0,
    to: to ? comparable(lastOf(to)) : END_OF_TIME,
  };
}

async function* csvOf(database: Database, filter: Filter, first: Page<AuditView>): AsyncGenerator<string> {
  const columns = Object.keys(auditView.shape);
  yield csvHead(columns) + (await csvRows(columns, first.items));
  for (let page = first; page.next !== null; ) {
    await nextTurn();
    page = await readPage(database, filter, page.next, 500);
    yield csvRows(columns, page.items);
  }
}

/** A cursor is `TIME-ID`, and stands for the events before that one. */
async function readPage(
  database: Database,
  filter: Filter,
  after: string | undefined,
  limit: number,
): Promise<Page<AuditView>> {
  const found: AuditView[] = [];
  let cursor = after || `${filter.to + 1}-0`;
  for (let windows = 0; windows < WINDOWS_PER_PAGE; windows++) {
    const { rows, floor } = await readWindow(database, filter, cursor, limit + 1 - found.length);
    found.push(...rows.map((row) => ({ ...row, id: String(row.id), at: row.at.toISOString() })));
    if (found.length > limit || floor === undefined)
      return pageOf(found, limit, ({ at, id }) => `${Date.parse(at)}-${id}`);
    cursor = `${floor.getTime()}-0`;
    await nextTurn();
  }
  return { items: found, next: cursor };
}

/** Matching events before the cursor. `floor` is how far back it looked, if there are events before that. */
function readWindow(
  database: Database,
  filter: Filter,
  cursor: string,
  take: number,
): Promise<{ rows: AuditEvent[]; floor: Date | undefined }> {
  const [time, id = '0'] = cursor.split('-');
  const ceiling = new Date(Number(time));
  const earliest = new Date(filter.from);
  const matching = whereOf(filter);
  return database.query(async (client) => {
    const needsWindow = !filter.user && Object.keys(matching).length > 0;
    const edge = needsWindow
      ? await client.auditEvent.findFirst({
          where: { at: { lt: ceiling, gte: earliest } },
          orderBy: { at: 'desc' },
          skip: WINDOW,
          select: { at: true },
        })
      : null;
    const rows = await client.auditEvent.findMany({
      where: {
        ...matching,
        at: { lte: ceiling, gte: edge?.at ?? earliest },
        OR: [{ at: { lt: ceiling } }, { id: { lt: BigInt(id) } }],
      },
      orderBy: [{ at: 'desc' }, { id: 'desc' }],
      take,
    });
    return { rows, floor: edge?.at };
  });
}

/** PostgreSQL has no year 0, and SQLite compares times as text, in which the year 10000 comes first. */
function comparable(time: number): number {
  return Math.min(Math.max(time, 0), END_OF_TIME);
}

function whereOf({ type, user, actor, service, address }: Filter): Prisma.AuditEventWhereInput {
  return {
    ...(type && { type: type.endsWith('.') ? { startsWith: type } : type }),
    ...(user && { user: userKey(user) }),
    ...(actor && { actor: { in: [actor, userKey(actor)] } }),
    ...(service && { service }),
    ...(address && { address }),
  };
}
