// Gives a session a new TGT, and remembers the old one in case the browser never receives the new one.
import type { Hallpass } from '../hallpass.js';
import type { Session } from '../stores/sessions/contract.js';
import { hashOf, newIdentifier } from '../system/identifiers.js';

function noteKey(tgt: string): string {
  return `replaced:${hashOf(tgt)}`;
}

/** Undefined if `oldTgt` no longer opens the session. */
export async function replaceTgt(
  { stores, settings }: Pick<Hallpass, 'settings' | 'stores'>,
  oldTgt: string,
  session: Session,
): Promise<string | undefined> {
  await stores.shortTerm.put(noteKey(oldTgt), session.id, settings.sessions.absoluteTimeout);
  const tgt = newIdentifier('TGT', session.id);
  return (await stores.sessions.renew(oldTgt, tgt, session)) ? tgt : undefined;
}

/**
 * The id of the session that a replaced TGT belonged to. After a double click or a lost answer the browser still holds
 * that TGT. It opens nothing, but its session must end at the next login or logout, or its apps would never be told.
 */
export function formerSessionOf(
  { stores }: Pick<Hallpass, 'stores'>,
  tgt: string,
): Promise<string | undefined> {
  return stores.shortTerm.get(noteKey(tgt));
}
