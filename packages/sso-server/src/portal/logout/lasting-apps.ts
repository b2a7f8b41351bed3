// Which apps the logout page must warn of.
import type { Context } from 'koa';
import type { Site } from '../../http/site.js';
import { isTgt } from '../../sessions/login.js';
import { titlesOutOfReach } from '../../sessions/logout/out-of-reach.js';

/** Ask before the session ends, since its visits end with it. It never rejects: a store's fault is for the logout to report. */
export async function lastingApps(
  { cookies, registry, stores }: Pick<Site, 'cookies' | 'registry' | 'stores'>,
  ctx: Context,
): Promise<string[]> {
  const tgt = cookies.session.read(ctx);
  try {
    const found = isTgt(tgt) ? await stores.sessions.find(tgt) : undefined;
    const detail = found && (await stores.sessions.get(found.session.id));
    return titlesOutOfReach(registry, detail?.visits ?? []);
  } catch {
    return [];
  }
}
