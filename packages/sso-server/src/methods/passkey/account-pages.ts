// The pages under /account for passkeys: the routes, renaming and removing.
import type Router from '@koa/router';
import type { Context } from 'koa';
import type { Account } from '../../directory/accounts/account.js';
import { LONGEST_PASSKEY_NAME, type PasskeyEntry, shortIdOf } from '../../directory/records/passkeys.js';
import type { Words } from '../../http/messages.js';
import type { Site } from '../../http/site.js';
import { backToAccount, formRoute, queryValue, serveForm } from '../../portal/account/form-page.js';
import {
  type Confirmed,
  type SensitiveChange,
  sensitiveRoutes,
} from '../../portal/account/sensitive-page.js';
import { restartWithFactorsLeft } from '../../portal/account/strongest-factor.js';
import { type FormError, formError } from '../../portal/form-errors.js';
import type { Portal } from '../../portal/portal.js';
import { requireLogin } from '../../portal/require-login.js';
import { beginAdding, passkeyNameIn, savePasskeyPage } from './add-pages.js';
import { mayRemovePasskey, ownPasskeys, removeOwnPasskey, renamePasskey } from './own-passkeys.js';

export function passkeyRoutes(router: Router, site: Portal): void {
  sensitiveRoutes(router, site, [beginAdding, removal]);
  router.post('/account/save-passkey', (ctx) => savePasskeyPage(site, ctx));
  formRoute(router, 'rename-passkey', (ctx) => renamePage(site, ctx));
}

async function chosenPasskey(site: Site, ctx: Context, account: Account): Promise<PasskeyEntry | undefined> {
  return (await ownPasskeys(site, account)).find((one) => shortIdOf(one) === queryValue(ctx, 'id'));
}

async function renamePage(site: Site, ctx: Context): Promise<void> {
  const login = await requireLogin(site, ctx, '/account');
  if (login === undefined) return;
  const { account } = login;
  const passkey = await chosenPasskey(site, ctx, account);
  if (passkey === undefined) return backToAccount(site, ctx);

  await serveForm(site, ctx, {
    view: 'passkey/rename',
    data: { title: 'rename-passkey.title', name: passkey.name, longest: LONGEST_PASSKEY_NAME },
    async act(form: URLSearchParams): Promise<FormError | undefined> {
      const name = passkeyNameIn(form);
      if (name === undefined) return formError('bad-passkey-name');
      const owner = { account, address: site.addressOf(ctx) };
      const isRenamed = await renamePasskey(site, owner, shortIdOf(passkey), name);
      return isRenamed ? backToAccount(site, ctx, 'passkey-renamed') : formError('outdated');
    },
  });
}

const removal: SensitiveChange = {
  name: 'remove-passkey',
  isOffered: async (site: Site, account: Account): Promise<boolean> =>
    mayRemovePasskey(account, await ownPasskeys(site, account)),
  needsStrongest: (): boolean => true,
  async about(site: Site, ctx: Context, account: Account): Promise<Words | undefined> {
    const passkey = await chosenPasskey(site, ctx, account);
    return passkey && { passkey: passkey.name };
  },
  async perform(site: Site, ctx: Context, confirmed: Confirmed): Promise<FormError | undefined> {
    const stamp = await removeOwnPasskey(site, confirmed.owner, queryValue(ctx, 'id'));
    if (stamp === undefined) return formError('outdated');
    await restartWithFactorsLeft(site, ctx, confirmed.login, stamp);
    return backToAccount(site, ctx, 'passkey-removed');
  },
};
