// Tells an SP of a logout, by SOAP (Profiles §4.4).

import { NS } from '../../directory/services/saml-names.js';
import type { LogoutFailure } from '../../sessions/logout/attempt.js';
import type { LogoutMessage } from '../../stores/sessions/contract.js';
import { attributeIn, onlyChild, parseXmlDocument, XmlError } from '../../system/files/xml-document.js';
import type { Idp } from './idp.js';
import { newXmlId, protocolMessage, STATUS_PREFIX } from './messages/envelope.js';
import { signed } from './messages/signing.js';
import { element } from './messages/xml-tree.js';
import { nameIdElement } from './name-id.js';

const MOST_NODES = 400;
const HEADERS = {
  'content-type': 'text/xml; charset=utf-8',
  soapaction: '"http://www.oasis-open.org/committees/security"',
};

export async function sendSamlLogout(idp: Idp, message: LogoutMessage): Promise<LogoutFailure | undefined> {
  const { registry, outbound } = idp.hallpass;
  const { facts = {}, reason } = message;
  // A URL that was corrected applies to the messages that still wait.
  const sp = registry.all().find(({ saml }) => saml && saml.entityId === facts.entityId)?.saml;
  const url = sp?.soapLogoutUrl ?? message.logoutUrl;
  const signer = await (await idp.keyring()).signer(sp?.key);
  const ID = newXmlId();
  const Reason = `urn:oasis:names:tc:SAML:2.0:logout:${reason === 'logout' ? 'user' : 'admin'}`;
  const subject = [nameIdElement(facts), element('samlp:SessionIndex', {}, facts.sessionIndex)];
  const request = await signed(
    idp.hallpass,
    protocolMessage(idp, 'LogoutRequest', { ID, Destination: url, Reason }, ...subject),
    signer,
  );
  const body = element('soap:Envelope', { 'xmlns:soap': NS.soap }, element('soap:Body', {}, request)).xml;

  const reply = await outbound.fetch(url, { method: 'POST', headers: HEADERS, body });
  if (!reply.ok) return { problem: `HTTP ${reply.status}` };
  const problem = problemIn(await reply.text(), ID);
  // The SP has read the message, and would answer the same again.
  return problem === undefined ? undefined : { problem, isFinal: true };
}

function problemIn(reply: string, requestId: string): string | undefined {
  try {
    const body = onlyChild(parseXmlDocument(reply, MOST_NODES), NS.soap, 'Body');
    const response = onlyChild(body, NS.protocol, 'LogoutResponse');
    if (!response || (attributeIn(response, 'InResponseTo') ?? requestId) !== requestId) {
      throw new XmlError('holds no LogoutResponse to our request');
    }
    const top = onlyChild(onlyChild(response, NS.protocol, 'Status'), NS.protocol, 'StatusCode');
    const status = [top, onlyChild(top, NS.protocol, 'StatusCode')]
      .flatMap((code) => attributeIn(code, 'Value')?.replace(STATUS_PREFIX, '').slice(0, 60) ?? [])
      .join(', ');
    return status === 'Success'
      ? undefined
      : `the app answered ${status || 'no status'}; its session may have ended before`;
  } catch (error) {
    if (error instanceof XmlError) return `unconfirmed: the answer ${error.message}`;
    throw error;
  }
}
