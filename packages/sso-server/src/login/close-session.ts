// Logs out the holder of a TGT.
import type { Hallpass } from '../hallpass.js';
import { endSession } from '../logout/end-session.js';
import { isTgt } from './login.js';

/** An idle session counts too: its apps are still signed in. */
export async function closeSession(hallpass: Hallpass, tgt: string | undefined): Promise<void> {
  const found = isTgt(tgt) ? await hallpass.stores.sessions.find(tgt) : undefined;
  if (found) await endSession(hallpass, found.session.id, 'logout');
}
