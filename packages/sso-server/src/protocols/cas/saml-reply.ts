// Writes the SAML 1.1 answer of /samlValidate (§4.2.5).
import { methodsOf } from '../../directory/services/assurance.js';
import { SECOND } from '../../system/clock.js';
import { randomText } from '../../system/identifiers.js';
import { escapeXml } from './escape-xml.js';
import type { Failure } from './failure.js';
import { protocolAttributes, type Reply } from './replies.js';
import { SAML_PROTOCOL, SOAP } from './saml-request.js';
import type { Validation } from './validate-ticket.js';

export interface SamlExchange {
  issuer: string;
  now: number;
  target?: string;
  requestId?: string;
}

const ASSERTION = 'urn:oasis:names:tc:SAML:1.0:assertion';
const VERSION = { MajorVersion: '1', MinorVersion: '1' };
/** On both sides of now: Java's client allows only one second of clock difference. */
const VALIDITY = 30 * SECOND;

function tag(name: string, attributes: Record<string, string | undefined>, ...children: string[]): string {
  const list = Object.entries(attributes).map(([key, value]) =>
    value ? ` ${key}="${escapeXml(value)}"` : '',
  );
  return `<${name}${list.join('')}>${children.join('')}</${name}>`;
}

function instant(time: number): string {
  return new Date(time).toISOString();
}

function attribute([name, values]: [string, readonly string[]]): string {
  return tag(
    'Attribute',
    { AttributeName: name, AttributeNamespace: 'http://www.ja-sig.org/products/cas/' },
    ...values.map((value) => tag('AttributeValue', { 'xsi:type': 'xsd:string' }, escapeXml(value))),
  );
}

function assertion(validation: Validation, { issuer, now }: SamlExchange): string {
  const { release, session, target } = validation;
  const subject = tag(
    'Subject',
    {},
    tag('NameIdentifier', {}, escapeXml(release.username)),
    tag('SubjectConfirmation', {}, tag('ConfirmationMethod', {}, 'urn:oasis:names:tc:SAML:1.0:cm:artifact')),
  );
  const protocol = Object.entries(protocolAttributes(validation)).map(([name, value]) =>
    attribute([name, [String(value)]]),
  );
  return tag(
    'Assertion',
    {
      xmlns: ASSERTION,
      'xmlns:xsd': 'http://www.w3.org/2001/XMLSchema',
      'xmlns:xsi': 'http://www.w3.org/2001/XMLSchema-instance',
      AssertionID: `_${randomText()}`,
      Issuer: issuer,
      IssueInstant: instant(now),
      ...VERSION,
    },
    tag(
      'Conditions',
      { NotBefore: instant(now - VALIDITY), NotOnOrAfter: instant(now + VALIDITY) },
      tag('AudienceRestrictionCondition', {}, tag('Audience', {}, escapeXml(target.url))),
    ),
    tag('AttributeStatement', {}, subject, ...protocol, ...Object.entries(release.attributes).map(attribute)),
    tag(
      'AuthenticationStatement',
      {
        AuthenticationInstant: instant(session.authenticatedAt),
        // SAML 1.1 has no name for a passkey or for another provider.
        AuthenticationMethod: `urn:oasis:names:tc:SAML:1.0:am:${methodsOf(session).includes('password') ? 'password' : 'unspecified'}`,
      },
      subject,
    ),
  );
}

function status(result: Validation | Failure): string {
  if (result.ok) return tag('samlp:Status', {}, tag('samlp:StatusCode', { Value: 'samlp:Success' }));
  return tag(
    'samlp:Status',
    {},
    tag('samlp:StatusCode', { Value: 'samlp:RequestDenied' }),
    tag('samlp:StatusMessage', {}, escapeXml(`${result.code}: ${result.description}`)),
  );
}

export function samlReply(result: Validation | Failure, exchange: SamlExchange): Reply {
  const response = tag(
    'samlp:Response',
    {
      'xmlns:samlp': SAML_PROTOCOL,
      ResponseID: `_${randomText()}`,
      InResponseTo: exchange.requestId,
      IssueInstant: instant(exchange.now),
      ...VERSION,
      Recipient: exchange.target,
    },
    status(result),
    result.ok ? assertion(result, exchange) : '',
  );
  const body = tag('SOAP-ENV:Envelope', { 'xmlns:SOAP-ENV': SOAP }, tag('SOAP-ENV:Body', {}, response));
  return { contentType: 'text/xml; charset=utf-8', body };
}
