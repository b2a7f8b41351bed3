// Gives a browser's session a new TGT, because it has gained or lost its second factor.
import type { Context } from 'koa';
import type { Login } from '../../login/login.js';
import { replaceTgt } from '../../login/replace-tgt.js';
import type { Site } from '../site.js';

/** Its visits and its times stay. Undefined if it has ended meanwhile. */
export async function reissueSession(
  site: Site,
  ctx: Context,
  login: Login,
  changes: { secondFactor: boolean },
): Promise<Login | undefined> {
  const session = { ...login.session, ...changes };
  const tgt = await replaceTgt(site, login.tgt, session);
  if (tgt === undefined) return undefined;
  site.cookies.session.set(
    ctx,
    tgt,
    session.presence === null ? undefined : session.expiresAt - site.clock.now(),
  );
  return { ...login, tgt, session };
}
