// What every message that we send starts with, and the status of an answer (Core §3.2).
import { NS } from '../../../directory/services/saml-names.js';
import { randomText } from '../../../system/identifiers.js';
import type { Idp } from '../idp.js';
import { element, type Markup } from './xml-tree.js';

export const STATUS_PREFIX = 'urn:oasis:names:tc:SAML:2.0:status:';

/** The top-level code, and one that says more. */
export type SamlStatus = readonly ['Success' | 'Requester' | 'Responder', string?];

/** An XML ID may not start with a digit. */
export function newXmlId(): string {
  return `_${randomText(32)}`;
}

export function instant(time: number): string {
  return new Date(time).toISOString().replace(/\.\d+/, '');
}

export function protocolMessage(
  { entityId, hallpass }: Idp,
  name: string,
  attributes: { ID?: string; Destination: string; InResponseTo?: string | undefined; Reason?: string },
  ...content: (Markup | undefined)[]
): Markup {
  const start = { 'xmlns:samlp': NS.protocol, 'xmlns:saml': NS.assertion, ID: newXmlId(), Version: '2.0' };
  const IssueInstant = instant(hallpass.clock.now());
  return element(
    `samlp:${name}`,
    { ...start, IssueInstant, ...attributes },
    element('saml:Issuer', {}, entityId),
    content,
  );
}

export function statusElement([code, detail]: SamlStatus): Markup {
  const inner =
    detail === undefined ? undefined : element('samlp:StatusCode', { Value: STATUS_PREFIX + detail });
  return element('samlp:Status', {}, element('samlp:StatusCode', { Value: STATUS_PREFIX + code }, inner));
}
