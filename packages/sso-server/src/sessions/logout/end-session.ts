// Ends a session: the one way to sign someone out.
import type { Audit } from '../../stores/audit/events.js';
import type { EndedSession, EndReason, Stores } from '../../stores/sessions/contract.js';
import { noteUnsent } from './visit-notes.js';

export interface EndingContext {
  stores: Pick<Stores, 'sessions'>;
  audit: Audit;
  /** The CLI has none: a running server finds the messages at its next poll. */
  delivery?: { wake(): void } | undefined;
}

export function announceEnd(
  { audit, delivery }: EndingContext,
  session: EndedSession,
  reason: EndReason,
  actor?: string,
): void {
  audit.record({ type: 'logout', actor, user: session.user, detail: `${reason} ${session.id}` });
  for (const visit of session.unsent ?? []) noteUnsent(audit, session.user, visit);
  delivery?.wake();
}

/** False if the session had ended already. The logout messages are stored by the time that this resolves. */
export async function endSession(
  context: EndingContext,
  id: string,
  reason: EndReason,
  actor?: string,
): Promise<boolean> {
  const session = await context.stores.sessions.end(id, reason);
  if (session !== undefined) announceEnd(context, session, reason, actor);
  return session !== undefined;
}
