// Before a sensitive change, a fresh sign-in at a linked provider stands in for the password.
import type { Context } from 'koa';
import type { Account } from '../../directory/accounts/account.js';
import { readLinks } from '../../directory/records/links.js';
import { upstreamWay } from '../../directory/services/ways.js';
import type { Site } from '../../http/site.js';
import { formError } from '../../portal/form-errors.js';
import type { Asked, Attempted, Offer } from '../../portal/sign-in-method.js';
import { mayOpen } from '../../sessions/upstream-sign-ins.js';
import { MINUTE } from '../../system/clock.js';
import { hashOf } from '../../system/identifiers.js';
import { type UpstreamRealm, upstreamRealm } from '../../system/settings/upstream-settings.js';

const LIFETIME = 5 * MINUTE;

type Confirming = { site: Site; ctx: Context; account: Account };

/** It is good for one page, in one session, and dies with the stamp, as when the link is removed. */
function keyOf({ site, ctx, account }: Confirming, path: string = pathOf(site, ctx)): string {
  return `upstream-confirmed:${hashOf(JSON.stringify([site.cookies.session.read(ctx), account.stamp, path]))}`;
}

function pathOf({ basePath }: Pick<Site, 'basePath'>, ctx: Context): string {
  return ctx.url.slice(basePath.length);
}

export async function saveConfirmation(
  confirming: Confirming,
  path: string,
  { name }: UpstreamRealm,
): Promise<void> {
  await confirming.site.stores.shortTerm.put(keyOf(confirming, path), name, LIFETIME);
}

export async function offerConfirmation(asked: Asked<'again'>): Promise<Offer> {
  const { site, ctx, account } = asked;
  const confirmedAt = upstreamRealm(site.settings, await site.stores.shortTerm.get(keyOf(asked)));
  if (confirmedAt) {
    return {
      view: 'upstream/confirmed',
      data: { provider: confirmedAt.title ?? confirmedAt.name },
      isEnough: true,
    };
  }
  const providers = (await site.database.query((client) => readLinks(client, account.key)))
    .flatMap((link) => upstreamRealm(site.settings, link.realm) ?? [])
    .filter((realm) => mayOpen(realm, account))
    .map(({ name, title = name }) => ({ name, title }));
  // Someone whom a provider created has no password, so for them this is the first step and not an alternative.
  const isFirstStep = providers.length > 0 && upstreamRealm(site.settings, account.realm) !== undefined;
  const data = { providers, isFirstStep, next: pathOf(site, ctx) };
  return { view: 'upstream/again', place: isFirstStep ? 'top' : 'bottom', data };
}

export async function takeConfirmation(asked: Asked<'again'>): Promise<Attempted> {
  const realm = await asked.site.stores.shortTerm.take(keyOf(asked));
  if (realm === undefined) return formError('unconfirmed');
  return { ok: true, account: asked.account, methods: [upstreamWay(realm)], secondFactor: false };
}
