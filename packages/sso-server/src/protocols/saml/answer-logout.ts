// An SP's own logout (Profiles §4.4.3). It ends the session, and the queue tells the other apps.
import type { Element } from '@xmldom/xmldom';
import type { Context } from 'koa';
import { NS } from '../../directory/services/saml-names.js';
import { redirect } from '../../http/pages.js';
import type { Site } from '../../http/site.js';
import { forgetBrowserSession } from '../../portal/browser-session.js';
import { isTgt } from '../../sessions/login.js';
import { endSession } from '../../sessions/logout/end-session.js';
import { isOutOfReach } from '../../sessions/logout/out-of-reach.js';
import { noteUnsent } from '../../sessions/logout/visit-notes.js';
import type { Visit } from '../../stores/sessions/contract.js';
import { MINUTE } from '../../system/clock.js';
import { attributeIn, childrenNamed, onlyChild, textIn, XmlError } from '../../system/files/xml-document.js';
import type { Idp } from './idp.js';
import { answerByPost, answerByRedirect } from './messages/bindings.js';
import { protocolMessage, type SamlStatus, statusElement } from './messages/envelope.js';
import { signed } from './messages/protect.js';
import type { Received } from './messages/receive.js';
import { sessionIdIn } from './session-index.js';

/** Either way, since the SP's clock may be ahead. */
const OLDEST_REQUEST = 10 * MINUTE;

type Ending = 'ended' | 'ended-in-part' | 'unknown';

const STATUS_OF: Record<Ending, SamlStatus> = {
  ended: ['Success'],
  'ended-in-part': ['Success', 'PartialLogout'],
  unknown: ['Requester', 'UnknownPrincipal'],
};

export async function answerLogout(idp: Idp<Site>, ctx: Context, request: Received): Promise<void> {
  const site = idp.hallpass;
  const { service, id, relayState } = request;
  const indexes = childrenNamed(request.root, NS.protocol, 'SessionIndex').map(textIn);
  checkRequest(site, request, indexes);
  const status = STATUS_OF[await endNamedSessions(site, ctx, request, indexes)];

  const { logoutResponseUrl: url, logoutResponseBinding, key } = service.saml;
  // With nowhere to answer, the person is shown our own page.
  if (url === undefined) return redirect(ctx, `${site.basePath}/logout`);
  const signer = await (await idp.keyring()).signer(key);
  const message = protocolMessage(
    idp,
    'LogoutResponse',
    { Destination: url, InResponseTo: id },
    statusElement(status),
  );
  await idp.inTurn(async () =>
    logoutResponseBinding === 'post'
      ? answerByPost(site, ctx, { service, url, message: await signed(message, signer), relayState })
      : answerByRedirect(ctx, { service, url, message, relayState }, signer),
  );
}

function checkRequest(
  { clock }: Pick<Site, 'clock'>,
  { service, root, isSigned }: Received,
  indexes: string[],
): void {
  // An SP that has no key shows who it is by a SessionIndex, which only it was told.
  if (!isSigned && (service.saml.signingCertificates?.length || indexes.length === 0))
    throw new XmlError('is not signed, and must be');
  const age = clock.now() - Date.parse(attributeIn(root, 'IssueInstant') ?? '');
  const end = attributeIn(root, 'NotOnOrAfter');
  const isTimely =
    Math.abs(age) <= OLDEST_REQUEST && (end === undefined || clock.now() < Date.parse(end) + MINUTE);
  if (!isTimely) throw new XmlError("is too old, or the app's clock is wrong");
}

/** With no SessionIndex, the request is about this browser's session. */
async function endNamedSessions(
  site: Site,
  ctx: Context,
  { service, root }: Received,
  indexes: string[],
): Promise<Ending> {
  const { sessions, tickets } = site.stores;
  const tgt = site.cookies.session.read(ctx);
  const own = isTgt(tgt) ? (await sessions.find(tgt))?.session.id : undefined;
  const named = indexes.length === 0 ? [own] : indexes.map((index) => sessionIdIn(site, index));
  const endings = new Set<Ending>();
  for (const id of new Set(named.filter((each) => each !== undefined))) {
    const { session, visits } = (await sessions.get(id)) ?? {};
    const matching = visits?.filter(
      (visit) => visit.facts?.entityId === service.saml.entityId && isNamed(visit, root, indexes),
    );
    if (matching?.length === 0) continue;
    if (id === own) forgetBrowserSession(site, ctx);
    // The SP has ended these itself.
    for (const visit of matching ?? []) {
      await tickets.forgetVisit(id, visit.ticket);
      if (session) noteUnsent(site.audit, session.user, visit, 'own-logout');
    }
    await endSession(site, id, 'logout');
    endings.add(
      visits?.some((visit) => visit.service !== service.name && isOutOfReach(visit))
        ? 'ended-in-part'
        : 'ended',
    );
  }
  return endings.has('ended-in-part') ? 'ended-in-part' : endings.has('ended') ? 'ended' : 'unknown';
}

function isNamed({ facts = {} }: Visit, root: Element, indexes: string[]): boolean {
  const hasIndex = indexes.includes(facts.sessionIndex ?? '');
  // An SP may encrypt the NameID for a key of the server that was here before. A SessionIndex names one visit without it.
  if (onlyChild(root, NS.assertion, 'EncryptedID')) return hasIndex;
  const name = onlyChild(root, NS.assertion, 'NameID');
  const isSameName =
    textIn(name) === facts.nameId && (attributeIn(name, 'Format') ?? facts.format) === facts.format;
  return isSameName && (hasIndex || indexes.length === 0);
}
