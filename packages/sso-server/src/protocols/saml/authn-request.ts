// Reads what an SP asks for: from its AuthnRequest (Core §3.4.1), or from the link of an IdP-initiated sign-in.
import type { Element } from '@xmldom/xmldom';
import { BINDING, NS, nameIdKindOf } from '../../directory/services/saml-names.js';
import { optional, required } from '../../http/form.js';
import {
  attributeIn,
  childrenNamed,
  flagIn,
  onlyChild,
  textIn,
  XmlError,
} from '../../system/files/xml-document.js';
import { contextsThatDo } from './authn-context.js';
import { type Idp, type SamlService, serviceOfEntity } from './idp.js';
import { relayStateIn } from './messages/bindings.js';
import type { SamlStatus } from './messages/envelope.js';
import type { Received } from './messages/receive.js';
import type { Wishes } from './wishes.js';

/** With a `refusal`, no sign-in could meet the request. */
export function readAuthnRequest(
  { hallpass }: Idp,
  { service, root, id, relayState }: Received,
): { wishes: Wishes; refusal: SamlStatus | undefined } {
  const policy = onlyChild(root, NS.protocol, 'NameIDPolicy');
  const format = attributeIn(policy, 'Format');
  const kind = format === undefined ? 'unspecified' : nameIdKindOf(format);
  const wishes: Wishes = {
    entityId: service.saml.entityId,
    acs: consumerOf(
      service,
      attributeIn(root, 'AssertionConsumerServiceURL'),
      attributeIn(root, 'AssertionConsumerServiceIndex'),
    ),
    arrivedAt: hallpass.clock.now(),
    requestId: id,
    relayState,
    forceAuthn: flagIn(root, 'ForceAuthn') || undefined,
    isPassive: flagIn(root, 'IsPassive') || undefined,
    // In a request, `unspecified` leaves the choice to us.
    nameId: kind === 'unspecified' ? undefined : kind,
    contexts: requestedContexts(root, service),
  };

  function refusal(): SamlStatus | undefined {
    if ((attributeIn(root, 'ProtocolBinding') ?? BINDING.post) !== BINDING.post)
      return ['Requester', 'UnsupportedBinding'];
    // An assertion would have to be about that very subject.
    if (onlyChild(root, NS.assertion, 'Subject')) return ['Requester', 'RequestUnsupported'];
    const isForOther = (attributeIn(policy, 'SPNameQualifier') ?? wishes.entityId) !== wishes.entityId;
    if ((kind === undefined || isForOther) && !service.saml.nameId)
      return ['Requester', 'InvalidNameIDPolicy'];
    return wishes.contexts?.length === 0 ? ['Responder', 'NoAuthnContext'] : undefined;
  }
  return { wishes, refusal: refusal() };
}

/** The parameters are those of Shibboleth and Apereo. */
export function readUnsolicited(idp: Idp, query: URLSearchParams): Wishes {
  const service = serviceOfEntity(idp, required(query, 'providerId'));
  if (!service.saml.idpInitiated)
    throw new XmlError('did not come from the app, and its service does not have "idpInitiated"');
  return {
    entityId: service.saml.entityId,
    acs: consumerOf(service, optional(query, 'shire')),
    arrivedAt: idp.hallpass.clock.now(),
    relayState: relayStateIn(query, 'target'),
  };
}

export function findConsumer(
  { saml }: SamlService,
  url: string | undefined,
  index?: string,
): string | undefined {
  return (saml.acs ?? [])
    .map((each) => (typeof each === 'string' ? { url: each, index: undefined } : each))
    .find(
      (each) =>
        (url === undefined || each.url === url) && (index === undefined || each.index === Number(index)),
    )?.url;
}

/** Even a signed request may name only a registered endpoint. */
function consumerOf(service: SamlService, url: string | undefined, index?: string): string {
  const found = findConsumer(service, url, index);
  if (found !== undefined) return found;
  throw new XmlError(
    `asks for an answer at an address that is not in "saml.acs" of the service "${service.name}"`,
  );
}

function requestedContexts(root: Element, { saml }: SamlService): string[] | undefined {
  const requested = onlyChild(root, NS.protocol, 'RequestedAuthnContext');
  if (requested === undefined) return undefined;
  const listed = childrenNamed(requested, NS.assertion, 'AuthnContextClassRef').map(textIn);
  return contextsThatDo(listed, attributeIn(requested, 'Comparison') ?? 'exact', saml.anySignIn);
}
