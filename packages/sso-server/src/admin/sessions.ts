// Lists and ends live sessions.
import { z } from 'zod';
import { userKey } from '../directory/accounts/account.js';
import { done, type Outcome } from '../directory/changes/outcome.js';
import { printable } from '../directory/records/names.js';
import { validate } from '../directory/records/validate.js';
import { endSession } from '../sessions/logout/end-session.js';
import { isOutOfReach } from '../sessions/logout/out-of-reach.js';
import type { SessionDetail } from '../stores/sessions/contract.js';
import { isIdentifier } from '../system/identifiers.js';
import { type AdminContext, type Administrator, lacking } from './administrator.js';
import { notFound, type Page, pageOf, paging } from './records.js';

const time = z.iso.datetime();

export const sessionView = z.object({
  id: z.string(),
  user: z.string(),
  realm: z.string(),
  address: z.string(),
  userAgent: z.string(),
  rememberMe: z.boolean(),
  secondFactor: z.boolean(),
  createdAt: time,
  lastUsedAt: time,
  expiresAt: time,
  services: z.array(
    z.object({
      name: z.string(),
      visits: z.int(),
      lastVisitAt: time,
      outOfReach: z.literal(true).optional().describe('No logout can reach this app.'),
    }),
  ),
});

type SessionView = z.output<typeof sessionView>;

const user = printable.min(1);
export const sessionQuery = paging.extend({ user: user.optional() });
export const userSessions = z.strictObject({ user });

/** Without a user, a page may be short before the end. */
export async function listSessions(
  { stores }: AdminContext,
  admin: Administrator,
  input: unknown = {},
): Promise<Outcome<Page<SessionView>>> {
  const query = lacking(admin, 'sso:sessions:view') ?? validate(sessionQuery, input);
  if (!query.ok) return query;
  const { after, limit } = query.value;
  if (query.value.user === undefined) {
    const { sessions, next = null } = await stores.sessions.page(after || undefined, limit);
    return done({ items: sessions.map(viewOf), next });
  }
  const sessions = (await stores.sessions.listByUser(userKey(query.value.user)))
    .filter(({ session }) => session.id > (after ?? ''))
    .sort((one, other) => (one.session.id < other.session.id ? -1 : 1));
  return done(pageOf(sessions.map(viewOf), limit, (session) => session.id));
}

export async function getSession(
  { stores }: AdminContext,
  admin: Administrator,
  id: string,
): Promise<Outcome<SessionView>> {
  const refusal = lacking(admin, 'sso:sessions:view');
  if (refusal) return refusal;
  const detail = isIdentifier(id, 'S') && (await stores.sessions.get(id));
  return detail ? done(viewOf(detail)) : notFound('session', id);
}

export async function endOneSession(
  context: AdminContext,
  admin: Administrator,
  id: string,
): Promise<Outcome<undefined>> {
  const refusal = lacking(admin, 'sso:sessions:edit');
  if (refusal) return refusal;
  const ended = isIdentifier(id, 'S') && (await endSession(context, id, 'administrator', admin.name));
  await context.audit.flush();
  return ended ? done(undefined) : notFound('session', id);
}

export async function endUserSessions(
  context: AdminContext,
  admin: Administrator,
  input: unknown,
): Promise<Outcome<{ ended: number }>> {
  const query = lacking(admin, 'sso:sessions:edit') ?? validate(userSessions, input);
  if (!query.ok) return query;
  const sessions = await context.stores.sessions.listByUser(userKey(query.value.user));
  const results = await Promise.all(
    sessions.map(({ session }) => endSession(context, session.id, 'administrator', admin.name)),
  );
  await context.audit.flush();
  return done({ ended: results.filter(Boolean).length });
}

function viewOf({ session, lastUsedAt, visits }: SessionDetail): SessionView {
  const iso = (at: number): string => new Date(at).toISOString();
  const services = new Map<string, SessionView['services'][number]>();
  const beyond = new Set(visits.filter(isOutOfReach).map(({ service }) => service));
  for (const { service: name, at } of visits) {
    services.set(name, {
      name,
      visits: (services.get(name)?.visits ?? 0) + 1,
      lastVisitAt: iso(at),
      ...(beyond.has(name) && { outOfReach: true }),
    });
  }
  const { id, realm, address, userAgent, secondFactor } = session;
  return {
    id,
    user: session.user,
    realm,
    address,
    userAgent,
    rememberMe: session.presence !== null,
    secondFactor,
    createdAt: iso(session.createdAt),
    lastUsedAt: iso(lastUsedAt),
    expiresAt: iso(session.expiresAt),
    services: [...services.values()],
  };
}
