// Lists logout messages that have not arrived, and sends them again.
import { z } from 'zod';
import { done, type Outcome } from '../directory/changes/outcome.js';
import { validate } from '../directory/records/validate.js';
import type { LogoutMessage } from '../stores/sessions/contract.js';
import { type AdminContext, type Administrator, lacking } from './administrator.js';
import { isImpossible, notFound, paging } from './records.js';

const state = z.enum(['pending', 'failed']);

const logoutView = z.object({
  id: z.string(),
  state,
  service: z.string(),
  logoutUrl: z.string(),
  user: z.string(),
  reason: z.string(),
  attempts: z.int(),
  lastError: z.string().nullable(),
  queuedAt: z.iso.datetime(),
  nextAttemptAt: z.iso.datetime().nullable(),
});

export const logoutList = z.object({ items: z.array(logoutView), pending: z.int(), failed: z.int() });

type LogoutView = z.output<typeof logoutView>;
type LogoutList = z.output<typeof logoutList>;

export const logoutQuery = z.strictObject({
  state: state.optional().describe('Left out: the failed ones, then the pending ones.'),
  limit: paging.shape.limit,
});

export async function listLogouts(
  { stores }: AdminContext,
  admin: Administrator,
  input: unknown = {},
): Promise<Outcome<LogoutList>> {
  const query = lacking(admin, 'sso:sessions:view') ?? validate(logoutQuery, input);
  if (!query.ok) return query;
  const { limit } = query.value;
  const states = query.value.state ? [query.value.state] : (['failed', 'pending'] as const);
  const lists = await Promise.all(states.map((each) => stores.logouts.list(each, limit)));
  return done({ items: lists.flat().slice(0, limit).map(viewOf), ...(await stores.logouts.counts()) });
}

export async function retryLogout(
  { stores, audit }: AdminContext,
  admin: Administrator,
  id: string,
): Promise<Outcome<undefined>> {
  const refusal = lacking(admin, 'sso:sessions:edit');
  if (refusal) return refusal;
  if (isImpossible(id) || !(await stores.logouts.resend(id))) return notFound('logout message', id);
  audit.record({ type: 'message.retry', actor: admin.name, address: admin.address, detail: id });
  await audit.flush();
  return done(undefined);
}

function viewOf(message: LogoutMessage): LogoutView {
  const { id, service, logoutUrl, user, reason, attempts, lastError } = message;
  return {
    id,
    state: message.state,
    service,
    // The query may hold a key, which is not for everyone who may see sessions.
    logoutUrl: logoutUrl.replace(/\?.*/s, ''),
    user,
    reason,
    attempts,
    lastError,
    queuedAt: new Date(message.queuedAt).toISOString(),
    nextAttemptAt: message.state === 'pending' ? new Date(message.nextAttemptAt).toISOString() : null,
  };
}
