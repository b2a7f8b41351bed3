// An SP's request at /login, and the visit and the assertion that answer it.
import type { Context } from 'koa';
import { required } from '../../http/form.js';
import { RequestError } from '../../http/request-error.js';
import type { Site } from '../../http/site.js';
import type { Destination, Passage } from '../../portal/protocol.js';
import { recordVisit } from '../../sessions/visits/redeem-ticket.js';
import { needsTwoFactors, trueContexts } from './authn-context.js';
import { findConsumer } from './authn-request.js';
import { type Idp, type SamlService, serviceOfEntity } from './idp.js';
import { nameIdFor } from './name-id.js';
import { postAssertion, postRefusal } from './response.js';
import { newSessionIndex } from './session-index.js';
import { packWishes, unpackWishes, type Wishes } from './wishes.js';

export function carriedDestination(idp: Idp<Site>, parameters: URLSearchParams): Destination {
  const wishes = unpackWishes(idp.hallpass, required(parameters, 'saml'));
  if (wishes === undefined) throw new RequestError('saml-expired');
  return destinationFor(idp, wishes);
}

export function destinationFor(idp: Idp<Site>, wishes: Wishes): Destination {
  const service = serviceOfEntity(idp, wishes.entityId);
  // The service may have changed while the form was shown.
  const isAllowed =
    findConsumer(service, wishes.acs) && (wishes.requestId !== undefined || service.saml.idpInitiated);
  if (!isAllowed) throw new RequestError('unregistered-service');
  return {
    target: { service, url: wishes.acs, isWeb: true },
    prompt: wishes.isPassive ? 'never' : wishes.forceAuthn ? 'always' : 'if-needed',
    needsSecondFactor: needsTwoFactors(wishes.contexts),
    fields: [['saml', packWishes(idp.hallpass, wishes)]],
    enter: (ctx: Context, passage: Passage): Promise<boolean> =>
      enterService(idp, ctx, service, wishes, passage),
    decline: (ctx: Context, why: string): Promise<void> =>
      postRefusal(idp, ctx, wishes, ['Responder', why === 'denied' ? 'RequestDenied' : 'NoPassive']),
  };
}

async function enterService(
  idp: Idp<Site>,
  ctx: Context,
  service: SamlService,
  wishes: Wishes,
  { login, entry, fromNewLogin }: Passage,
): Promise<boolean> {
  const site = idp.hallpass;
  if (wishes.forceAuthn && !fromNewLogin) return false;
  const truths = trueContexts(login, site.settings.url);
  const context = (wishes.contexts ?? truths).find((each) => truths.includes(each));
  // Someone who is only remembered may still prove what is asked.
  if (context === undefined && login.remembered) return false;

  const kind = service.saml.nameId ?? wishes.nameId ?? 'transient';
  const { salt } = await idp.keyring();
  const pairing = {
    service,
    account: entry.account,
    release: entry.release,
    ownEntityId: idp.entityId,
    salt,
  };
  const name = nameIdFor(kind, pairing);
  if (context === undefined || name === undefined) {
    await postRefusal(idp, ctx, wishes, ['Responder', name ? 'NoAuthnContext' : 'InvalidNameIDPolicy']);
    return true;
  }

  const sessionIndex = newSessionIndex(site, wishes.entityId, login.session.id);
  const facts = { ...name, sessionIndex, entityId: wishes.entityId };
  const contact = { protocol: 'saml', logoutUrl: service.saml.soapLogoutUrl ?? null, facts };
  const request = {
    prefix: 'SA',
    secret: login.tgt,
    entry,
    fromNewLogin,
    remembered: login.remembered,
    contact,
  };
  const visit = await recordVisit(site, request, site.addressOf(ctx));
  if (visit === undefined) return false;
  // The person was judged again, and what they had a moment ago may be out of date.
  const judged = { ...pairing, account: visit.account, release: visit.release };
  const isRenamed = kind !== 'transient' && nameIdFor(kind, judged)?.nameId !== name.nameId;
  try {
    if (!isRenamed)
      await postAssertion(idp, ctx, wishes, {
        pairing: judged,
        name,
        session: login.session,
        sessionIndex,
        context,
      });
  } catch (error) {
    await site.stores.tickets.forgetVisit(visit.session.id, visit.id);
    throw error;
  }
  if (isRenamed) await site.stores.tickets.forgetVisit(visit.session.id, visit.id);
  return !isRenamed;
}
