// An SP's own logout (Profiles §4.4.3). It ends the session, and the queue tells the other apps.

import type { Context } from 'koa';
import { redirect } from '../../http/pages.js';
import type { Site } from '../../http/site.js';
import { forgetBrowserSession } from '../../portal/browser-session.js';
import type { PostponeLogout } from '../../portal/logout/retry.js';
import { isTgt } from '../../sessions/login.js';
import { endSession } from '../../sessions/logout/end-session.js';
import { isOutOfReach } from '../../sessions/logout/out-of-reach.js';
import { noteUnsent } from '../../sessions/logout/visit-notes.js';
import { XmlError } from '../../system/files/xml-document.js';
import type { Idp } from './idp.js';
import { readLogoutRequest, type SpLogout } from './logout-request.js';
import { OLDEST_REQUEST } from './messages/age.js';
import { answerByPost, answerByRedirect } from './messages/bindings.js';
import { protocolMessage, type SamlStatus, statusElement } from './messages/envelope.js';
import type { Received } from './messages/receive.js';
import { signed } from './messages/signing.js';

type Ending = 'ended' | 'ended-in-part' | 'unknown' | 'replayed';

const STATUS_OF: Record<Ending, SamlStatus> = {
  ended: ['Success'],
  'ended-in-part': ['Success', 'PartialLogout'],
  unknown: ['Requester', 'UnknownPrincipal'],
  replayed: ['Requester', 'RequestDenied'],
};

export async function answerLogout(
  idp: Idp<Site>,
  ctx: Context,
  request: Received,
  postpone: PostponeLogout,
): Promise<void> {
  const site = idp.hallpass;
  const { service, id, relayState } = request;
  const logout = readLogoutRequest(site, request);
  const ending = await endNamedSessions(site, ctx, request, logout).catch((error: unknown): never =>
    postpone(ctx, error, logout.sessionIds),
  );

  const { logoutResponseUrl: url, logoutResponseBinding, key } = service.saml;
  // With nowhere to answer, the person is shown our own page. That signs the browser out, so it is for a logout that was taken.
  if (url === undefined && !ending.startsWith('ended'))
    throw new XmlError('names no session that it may end');
  if (url === undefined) return redirect(ctx, `${site.basePath}/logout`);
  const signer = await (await idp.keyring()).signer(key);
  const message = protocolMessage(
    idp,
    'LogoutResponse',
    { Destination: url, InResponseTo: id },
    statusElement(STATUS_OF[ending]),
  );
  if (logoutResponseBinding === 'post')
    return answerByPost(site, ctx, {
      service,
      url,
      message: await signed(site, message, signer),
      relayState,
    });
  await idp.inTurn(() => answerByRedirect(ctx, { service, url, message, relayState }, signer));
}

/** A request with no SessionIndex would also fit the person's next session, so it counts once. */
async function isReplayed({ stores }: Site, { service, id }: Received): Promise<boolean> {
  return (
    (await stores.shortTerm.add(`saml-logout:${id} ${service.saml.entityId}`, 1, 2 * OLDEST_REQUEST)) > 1
  );
}

async function endNamedSessions(
  site: Site,
  ctx: Context,
  request: Received,
  logout: SpLogout,
): Promise<Ending> {
  const { sessions, tickets } = site.stores;
  const { sessionIds } = logout;
  if (sessionIds?.length === 0) return 'unknown';
  if (sessionIds === undefined && (await isReplayed(site, request))) return 'replayed';

  const tgt = site.cookies.session.read(ctx);
  const own = isTgt(tgt) ? (await sessions.find(tgt))?.session.id : undefined;
  let ending: Ending = 'unknown';
  for (const id of sessionIds ?? (own === undefined ? [] : [own])) {
    const { session, visits = [] } = (await sessions.get(id)) ?? {};
    const about = visits.filter(logout.isAbout);
    const named = about.filter(logout.hasNameOf);
    // A SessionIndex outlasts its visit: an app that was never told of a revocation can still sign the person out.
    const isVisitGone = sessionIds !== undefined && about.length === 0;
    if (named.length === 0 && !isVisitGone) continue;
    if (id === own) forgetBrowserSession(site, ctx);
    // The SP has ended these itself.
    for (const visit of named) {
      await tickets.forgetVisit(id, visit.ticket);
      if (session) noteUnsent(site.audit, session.user, visit, 'own-logout');
    }
    await endSession(site, id, 'logout');
    if (visits.some((visit) => visit.service !== request.service.name && isOutOfReach(visit)))
      ending = 'ended-in-part';
    else if (ending === 'unknown') ending = 'ended';
  }
  return ending;
}
