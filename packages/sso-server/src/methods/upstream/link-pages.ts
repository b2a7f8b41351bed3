// The rows and pages on /account for linking an identity at a provider, and for removing that link.
import type Router from '@koa/router';
import type { Context } from 'koa';
import type { Account } from '../../directory/accounts/account.js';
import { type LinkEntry, readLinks } from '../../directory/records/links.js';
import { upstreamWay, wayOf } from '../../directory/services/ways.js';
import { redirect } from '../../http/pages.js';
import type { Site } from '../../http/site.js';
import { backToAccount } from '../../portal/account/form-page.js';
import {
  type Confirmed,
  type SensitiveChange,
  sensitiveRoutes,
} from '../../portal/account/sensitive-page.js';
import { restartBrowserSession } from '../../portal/browser-session.js';
import { type FormError, formError } from '../../portal/form-errors.js';
import type { Portal } from '../../portal/portal.js';
import { mayOpen } from '../../sessions/upstream-sign-ins.js';
import { type UpstreamRealm, upstreamRealms } from '../../system/settings/upstream-settings.js';
import { departFromAccount } from './depart.js';
import { dropLink } from './own-links.js';
import type { ProviderOf } from './provider.js';

export interface LinkRow {
  name: string;
  title: string;
  link: LinkEntry | undefined;
  action: 'link' | 'unlink' | undefined;
}

export function linkRoutes(router: Router, site: Portal, providerOf: ProviderOf): void {
  sensitiveRoutes(
    router,
    site,
    upstreamRealms(site.settings).flatMap((realm) => [linkChange(realm, providerOf), unlinkChange(realm)]),
  );
}

export async function linkRows(
  { database, settings }: Pick<Site, 'database' | 'settings'>,
  account: Account,
): Promise<LinkRow[]> {
  const links = await database.query((client) => readLinks(client, account.key));
  return upstreamRealms(settings).flatMap((realm): LinkRow[] => {
    const { name, title = name } = realm;
    const link = links.find((one) => one.realm === name);
    // A link that the provider made is how this person signs in, and keeps anyone else there from taking their name.
    const mayUnlink = account.realm !== name && account.realm !== realm.usersOf;
    if (link) return [{ name, title, link, action: mayUnlink ? 'unlink' : undefined }];
    return realm.allowLinks && mayOpen(realm, account) ? [{ name, title, link, action: 'link' }] : [];
  });
}

function changeOf(
  { name, title = name }: UpstreamRealm,
  action: 'link' | 'unlink',
): Omit<SensitiveChange, 'perform'> {
  return {
    name: action,
    path: `${action}/${name}`,
    about: async () => ({ provider: title }),
    isOffered: async (site: Site, account: Account): Promise<boolean> =>
      (await linkRows(site, account)).some((row) => row.name === name && row.action === action),
  };
}

function linkChange(realm: UpstreamRealm, providerOf: ProviderOf): SensitiveChange {
  return {
    ...changeOf(realm, 'link'),
    // Where the provider's second factor counts, the link is one more factor of this account.
    needsStrongest: (account: Account): boolean =>
      account.hasSecondFactor && Object.keys(realm.secondFactorClaims).length > 0,
    perform: (site: Site, ctx: Context, { login }: Confirmed): Promise<undefined> =>
      departFromAccount(site, ctx, realm, { kind: 'link', path: '/account', login }, providerOf),
  };
}

function unlinkChange(realm: UpstreamRealm): SensitiveChange {
  return {
    ...changeOf(realm, 'unlink'),
    async perform(site: Site, ctx: Context, { login, owner }: Confirmed): Promise<FormError | undefined> {
      const stamp = await dropLink(site, owner, realm.name);
      if (stamp === undefined) return formError('outdated');
      // The new stamp has ended every session. One that rested on this link must not start again.
      if (wayOf(login.session) === upstreamWay(realm.name)) {
        redirect(ctx, `${site.basePath}/logout`);
        return undefined;
      }
      await restartBrowserSession(site, ctx, login, { stamp, secondFactor: login.session.secondFactor });
      return backToAccount(site, ctx, 'unlinked');
    },
  };
}
