// Takes a logout on to the provider at which the person signed in, and then back to where the app wanted them.
import type { Context } from 'koa';
import { realmOfWay, wayOf } from '../../directory/services/ways.js';
import { optional, readQuery } from '../../http/form.js';
import { redirect } from '../../http/pages.js';
import type { Site } from '../../http/site.js';
import type { Session } from '../../stores/sessions/contract.js';
import { MINUTE } from '../../system/clock.js';
import { isIdentifier, newIdentifier } from '../../system/identifiers.js';
import { upstreamRealm } from '../../system/settings/upstream-settings.js';
import type { ProviderOf } from './provider.js';

const LIFETIME = 15 * MINUTE;

function keyOf(state: string): string {
  return `upstream-logout:${state}`;
}

export async function onwardLogoutUrl(
  site: Site,
  session: Session,
  returnTo: string,
  providerOf: ProviderOf,
): Promise<string | undefined> {
  const realm = upstreamRealm(site.settings, realmOfWay(wayOf(session)));
  if (!realm?.onwardLogout) return undefined;
  const signIn = await site.database.query((client) =>
    client.upstreamSignIn.findFirst({
      where: { sessionId: session.id, realm: realm.name },
      orderBy: { createdAt: 'desc' },
    }),
  );
  const state = newIdentifier('U');
  const url = await (await providerOf(site, realm)).logoutUrl(state, signIn?.hint ?? null);
  await site.stores.shortTerm.put(keyOf(state), returnTo, LIFETIME);
  return url;
}

export async function backFromLogout(site: Site, ctx: Context): Promise<void> {
  const state = optional(readQuery(ctx), 'state') ?? '';
  const returnTo = isIdentifier(state, 'U') ? await site.stores.shortTerm.take(keyOf(state)) : undefined;
  redirect(ctx, returnTo ?? `${site.basePath}/logout`);
}
