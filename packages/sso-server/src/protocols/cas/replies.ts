// The wire formats of CAS 1, 2 and 3 (§2.4.2, §2.5.2, §2.7.2, appendix A).
// Written as text, because clients depend on the exact prefix, order and spacing.
import { wayOf } from '../../directory/services/ways.js';
import { escapeXml } from './escape-xml.js';
import type { Failure } from './failure.js';
import type { Validation } from './validate-ticket.js';

export interface Reply {
  contentType: string;
  body: string;
}

export type Format = 'XML' | 'JSON';

/** In the order that appendix A fixes. A reply that names no method means a password. */
export function protocolAttributes({
  session,
  ticket,
  release,
}: Validation): Record<string, string | boolean> {
  const way = wayOf(session);
  const namesWay = way !== 'password' && !Object.hasOwn(release.attributes, 'authenticationMethod');
  return {
    authenticationDate: new Date(session.authenticatedAt).toISOString(),
    longTermAuthenticationRequestTokenUsed: ticket.remembered,
    isFromNewLogin: ticket.fromNewLogin,
    ...(namesWay && { authenticationMethod: way }),
  };
}

function element(name: string, text: string): string {
  return `<cas:${name}>${escapeXml(text)}</cas:${name}>\n`;
}

function xml(content: string): Reply {
  return {
    contentType: 'application/xml; charset=utf-8',
    body: `<cas:serviceResponse xmlns:cas="http://www.yale.edu/tp/cas">\n${content}</cas:serviceResponse>\n`,
  };
}

function json(serviceResponse: object): Reply {
  return { contentType: 'application/json; charset=utf-8', body: JSON.stringify({ serviceResponse }) };
}

function failureReply(name: string, { code, description }: Failure, format: Format): Reply {
  if (format === 'JSON') return json({ [name]: { code, description } });
  return xml(`<cas:${name} code="${code}">${escapeXml(description)}</cas:${name}>\n`);
}

function successXml(validation: Validation): Reply {
  const { release, ticket, pgtIou, visitSecret, visitTicket } = validation;
  let content = `${element('user', release.username)}<cas:attributes>\n`;
  for (const [name, value] of Object.entries(protocolAttributes(validation)))
    content += element(name, String(value));
  for (const [name, values] of Object.entries(release.attributes)) {
    for (const value of values) content += element(name, value);
  }
  content += '</cas:attributes>\n';
  if (pgtIou !== undefined) content += element('proxyGrantingTicket', pgtIou);
  if (ticket.proxies.length > 0) {
    content += `<cas:proxies>\n${ticket.proxies.map((proxy) => element('proxy', proxy)).join('')}</cas:proxies>\n`;
  }
  if (visitSecret !== undefined) content += element('visitSecret', visitSecret);
  if (visitTicket !== undefined) content += element('visitTicket', visitTicket);
  return xml(`<cas:authenticationSuccess>\n${content}</cas:authenticationSuccess>\n`);
}

/** Every attribute is a list, as Apereo sends them, so that its shape does not depend on the user. */
function successJson(validation: Validation): Reply {
  const { release, ticket, pgtIou, visitSecret, visitTicket } = validation;
  const protocol = Object.entries(protocolAttributes(validation)).map(([name, value]) => [name, [value]]);
  return json({
    authenticationSuccess: {
      user: release.username,
      attributes: { ...Object.fromEntries(protocol), ...release.attributes },
      proxyGrantingTicket: pgtIou,
      proxies: ticket.proxies.length > 0 ? ticket.proxies : undefined,
      visitSecret,
      visitTicket,
    },
  });
}

export function validationReply(result: Validation | Failure, format: Format): Reply {
  if (!result.ok) return failureReply('authenticationFailure', result, format);
  return format === 'JSON' ? successJson(result) : successXml(result);
}

export function proxyReply(result: { ok: true; ticket: string } | Failure, format: Format): Reply {
  if (!result.ok) return failureReply('proxyFailure', result, format);
  if (format === 'JSON') return json({ proxySuccess: { proxyTicket: result.ticket } });
  return xml(`<cas:proxySuccess>\n${element('proxyTicket', result.ticket)}</cas:proxySuccess>\n`);
}

/** Clients read the user name from the second line, although the spec prints only the first. */
export function cas1Reply(result: Validation | Failure): Reply {
  return {
    contentType: 'text/plain; charset=utf-8',
    body: result.ok ? `yes\n${result.release.username}\n` : 'no\n\n',
  };
}
