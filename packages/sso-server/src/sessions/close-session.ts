// Logs out the holder of a TGT.
import type { Hallpass } from '../hallpass.js';
import type { EndReason, Session } from '../stores/sessions/contract.js';
import { isTgt } from './login.js';
import { endSession } from './logout/end-session.js';
import { formerSessionOf } from './replace-tgt.js';

/** An idle session counts too: its apps are still signed in. Gives the session that the TGT opened. */
export async function closeSession(
  hallpass: Hallpass,
  tgt: string | undefined,
  reason: EndReason = 'logout',
): Promise<Session | undefined> {
  if (!isTgt(tgt)) return undefined;
  const session = (await hallpass.stores.sessions.find(tgt))?.session;
  const id = session?.id ?? (await formerSessionOf(hallpass, tgt));
  if (id !== undefined) await endSession(hallpass, id, reason);
  return session;
}
