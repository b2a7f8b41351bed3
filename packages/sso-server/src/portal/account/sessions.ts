// The page that ends one of a person's other sessions, or all of them.
import type { Context } from 'koa';
import type { Site } from '../../http/site.js';
import { endSession } from '../../sessions/logout/end-session.js';
import { backToAccount, queryValue } from './form-page.js';
import { ownSessions } from './own-records.js';
import type { Confirmed, SensitiveChange } from './sensitive-page.js';

export const endSessions: SensitiveChange = {
  name: 'end-sessions',
  isOffered: (): boolean => true,
  async perform(site: Site, ctx: Context, { login }: Confirmed): Promise<undefined> {
    const chosen = queryValue(ctx, 'session');
    for (const { session } of await ownSessions(site, login.account)) {
      const isMeant = chosen === '' ? session.id !== login.session.id : session.id === chosen;
      if (isMeant) await endSession(site, session.id, 'logout', login.account.key);
    }
    return backToAccount(site, ctx, 'sessions');
  },
};
