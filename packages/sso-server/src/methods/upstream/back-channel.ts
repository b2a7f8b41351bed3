// Records each sign-in at a provider, and ends its session when that provider says that the person has signed out.
import type { Context } from 'koa';
import { upstreamWay } from '../../directory/services/ways.js';
import { readForm } from '../../http/form.js';
import type { Site } from '../../http/site.js';
import { endSignIns, type Relayed } from '../../sessions/upstream-sign-ins.js';
import { HOUR, SECOND } from '../../system/clock.js';
import { hashOf, randomText } from '../../system/identifiers.js';
import type { UpstreamRealm } from '../../system/settings/upstream-settings.js';
import { type Identity, type LogoutNames, ProviderError, type ProviderOf } from './provider.js';

/** Time enough to set up a second factor. The row then lasts as long as its session. */
const UNATTACHED_LIFETIME = HOUR;
/** It goes into a URL. */
const LONGEST_HINT = 4096;
/** A token counts in whole seconds, and the provider's clock may be behind. */
const CLOCK_TOLERANCE = 5 * SECOND;

function hashed({ subject, handle }: LogoutNames): { subject?: string; handle?: string } {
  return { ...(subject && { subject: hashOf(subject) }), ...(handle && { handle: hashOf(handle) }) };
}

export async function recordSignIn(
  { database, clock }: Pick<Site, 'database' | 'clock'>,
  realm: UpstreamRealm,
  { logoutNames, hint = '', authenticatedAt, isFresh }: Identity,
): Promise<Relayed> {
  const data = {
    id: randomText(),
    realm: realm.name,
    ...hashed(logoutNames),
    hint: realm.onwardLogout && hint !== '' && hint.length <= LONGEST_HINT ? hint : null,
    createdAt: new Date(clock.now()),
    expiresAt: new Date(clock.now() + UNATTACHED_LIFETIME),
  };
  await database.transaction((client) => client.upstreamSignIn.create({ data }));
  return { signIn: data.id, authenticatedAt, isFresh };
}

export async function backChannelLogout(
  site: Site,
  ctx: Context,
  realm: UpstreamRealm,
  providerOf: ProviderOf,
): Promise<void> {
  const form = await readForm(ctx);
  try {
    const names = await (await providerOf(site, realm)).readLogout(form);
    const { subject, handle } = hashed(names);
    // A message that is sent again must not end a session that began after it.
    const createdAt =
      names.issuedAt === undefined ? undefined : { lte: new Date(names.issuedAt + CLOCK_TOLERANCE) };
    // Some providers put a `sid` in the logout token but none in the ID token. The subject then decides.
    const named = [
      ...(handle ? [{ handle }] : []),
      ...(subject ? [{ subject, ...(handle && { handle: null }), createdAt }] : []),
    ];
    await endSignIns(site, { realm: realm.name, OR: named }, upstreamWay(realm.name));
    ctx.body = '';
  } catch (error) {
    if (!(error instanceof ProviderError)) throw error;
    site.logger.warn({ realm: realm.name, cause: error.message }, "a provider's logout message was refused");
    ctx.status = error.code === 'wrong' ? 400 : 503;
    ctx.body = {
      error: 'invalid_request',
      error_description: 'The logout message could not be verified. The cause is in the log.',
    };
  }
}
