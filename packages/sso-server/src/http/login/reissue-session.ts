// Gives a browser's session a new TGT, because it has gained a second factor or its user has a new password.
import type { Context } from 'koa';
import { hashOf, newIdentifier, randomText } from '../../identifiers.js';
import type { Login } from '../../login/login.js';
import type { Session } from '../../sessions/contract.js';
import type { Site } from '../site.js';

/** Its visits and its times stay. Undefined if it has ended meanwhile. */
export async function reissueSession(
  { stores, cookies, clock }: Site,
  ctx: Context,
  login: Login,
  changes: Partial<Pick<Session, 'secondFactor' | 'stamp'>>,
): Promise<Login | undefined> {
  // Renewing makes the store forget that a session had lapsed. With a presence that no cookie holds, it stays remembered.
  const presence = login.remembered ? hashOf(randomText()) : login.session.presence;
  const session = { ...login.session, ...changes, presence };
  const tgt = newIdentifier('TGT', session.id);
  if (!(await stores.sessions.renew(login.tgt, tgt, session))) return undefined;
  cookies.session.set(ctx, tgt, presence === null ? undefined : session.expiresAt - clock.now());
  return { ...login, tgt, session };
}
