// Logs out the holder of a TGT.
import type { Hallpass } from '../hallpass.js';
import type { EndReason } from '../stores/sessions/contract.js';
import { isTgt } from './login.js';
import { endSession } from './logout/end-session.js';
import { formerSessionOf } from './replace-tgt.js';

/** An idle session counts too: its apps are still signed in. */
export async function closeSession(
  hallpass: Hallpass,
  tgt: string | undefined,
  reason: EndReason = 'logout',
): Promise<void> {
  if (!isTgt(tgt)) return;
  const id = (await hallpass.stores.sessions.find(tgt))?.session.id ?? (await formerSessionOf(hallpass, tgt));
  if (id !== undefined) await endSession(hallpass, id, reason);
}
