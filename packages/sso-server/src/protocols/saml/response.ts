// Builds the Response of the Web Browser SSO profile (Profiles §4.1.4.2), and has the browser post it.

import type { Context } from 'koa';
import { NS } from '../../directory/services/saml-names.js';
import type { Site } from '../../http/site.js';
import type { Session } from '../../stores/sessions/contract.js';
import { MINUTE } from '../../system/clock.js';
import { attributeStatement } from './attributes.js';
import { type Idp, serviceOfEntity } from './idp.js';
import { answerByPost } from './messages/bindings.js';
import { encryptedAssertion } from './messages/encrypt.js';
import { instant, newXmlId, protocolMessage, type SamlStatus, statusElement } from './messages/envelope.js';
import { signed } from './messages/signing.js';
import { element, type Markup } from './messages/xml-tree.js';
import { type NameId, nameIdElement, type Pairing } from './name-id.js';
import type { Wishes } from './wishes.js';

const LIFETIME = 5 * MINUTE;
/** For an SP whose clock is behind, and which allows no skew itself. */
const HEAD_START = MINUTE;

export interface Asserted {
  pairing: Pairing;
  name: NameId;
  session: Session;
  sessionIndex: string;
  context: string;
}

function assertion(
  { hallpass, entityId }: Idp,
  wishes: Wishes,
  { pairing, name, session, sessionIndex, context }: Asserted,
): Markup {
  const now = hallpass.clock.now();
  const NotOnOrAfter = instant(now + LIFETIME);
  const confirmation = element(
    'saml:SubjectConfirmation',
    { Method: 'urn:oasis:names:tc:SAML:2.0:cm:bearer' },
    element('saml:SubjectConfirmationData', {
      InResponseTo: wishes.requestId,
      NotOnOrAfter,
      Recipient: wishes.acs,
    }),
  );
  return element(
    'saml:Assertion',
    { 'xmlns:saml': NS.assertion, ID: newXmlId(), Version: '2.0', IssueInstant: instant(now) },
    element('saml:Issuer', {}, entityId),
    element('saml:Subject', {}, nameIdElement(name), confirmation),
    element(
      'saml:Conditions',
      { NotBefore: instant(now - HEAD_START), NotOnOrAfter },
      element('saml:AudienceRestriction', {}, element('saml:Audience', {}, wishes.entityId)),
    ),
    element(
      'saml:AuthnStatement',
      {
        // To the millisecond: an SP that forced a sign-in compares it with the time of its request.
        AuthnInstant: new Date(session.authenticatedAt).toISOString(),
        SessionIndex: sessionIndex,
        SessionNotOnOrAfter: instant(session.expiresAt),
      },
      element('saml:AuthnContext', {}, element('saml:AuthnContextClassRef', {}, context)),
    ),
    attributeStatement(pairing, hallpass.settings.saml.scopes[0]),
  );
}

function response(idp: Idp, { acs, requestId }: Wishes, status: SamlStatus, content?: Markup): Markup {
  return protocolMessage(
    idp,
    'Response',
    { Destination: acs, InResponseTo: requestId },
    statusElement(status),
    content,
  );
}

export async function postAssertion(
  idp: Idp<Site>,
  ctx: Context,
  wishes: Wishes,
  asserted: Asserted,
): Promise<void> {
  const { service } = asserted.pairing;
  const { key, sign, encrypt } = service.saml;
  const signer = await (await idp.keyring()).signer(key);
  const plain = assertion(idp, wishes, asserted);
  const ready = sign === 'response' ? plain : await signed(idp.hallpass, plain, signer);
  const inner = encrypt ? await idp.inTurn(() => encryptedAssertion(ready, service.saml)) : ready;
  const whole = response(idp, wishes, ['Success'], inner);
  const message = sign === 'assertion' ? whole : await signed(idp.hallpass, whole, signer);
  answerByPost(idp.hallpass, ctx, { service, url: wishes.acs, message, relayState: wishes.relayState });
}

export async function postRefusal(
  idp: Idp<Site>,
  ctx: Context,
  wishes: Wishes,
  status: SamlStatus,
): Promise<void> {
  const service = serviceOfEntity(idp, wishes.entityId);
  if (status[1] !== 'NoPassive') {
    idp.hallpass.logger.warn({ service: service.name, status: status[1] }, 'a SAML request could not be met');
  }
  const signer = await (await idp.keyring()).signer(service.saml.key);
  const message = await signed(idp.hallpass, response(idp, wishes, status), signer);
  answerByPost(idp.hallpass, ctx, { service, url: wishes.acs, message, relayState: wishes.relayState });
}
