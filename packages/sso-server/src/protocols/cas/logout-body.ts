// The body of a single logout request (CAS §2.3.3, appendix C), in the one form that all known clients read.
import type { LogoutMessage } from '../../stores/sessions/contract.js';
import { newIdentifier } from '../../system/identifiers.js';

/** mod_auth_cas reads no more than this. */
const MAX_BYTES = 1023;
/** Clients go by the SessionIndex alone, and the specification's own example has this for a name. */
const NO_NAME = '@NOT_USED@';
const NOT_XML_TEXT = /[\p{Cc}\p{Cs}\uFFFE\uFFFF]/u;

function bodyWith(name: string, ticket: string, now: number): string {
  const instant = new Date(now).toISOString().replace(/\.\d+Z$/, 'Z');
  const nameText = name.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  const xml =
    '<samlp:LogoutRequest xmlns:samlp="urn:oasis:names:tc:SAML:2.0:protocol" ' +
    `ID="${newIdentifier('LR')}" Version="2.0" IssueInstant="${instant}">` +
    `<saml:NameID xmlns:saml="urn:oasis:names:tc:SAML:2.0:assertion">${nameText}</saml:NameID>` +
    `<samlp:SessionIndex>${ticket}</samlp:SessionIndex></samlp:LogoutRequest>`;
  // Some clients search the undecoded body for the tags, so only what a form parser would misread is escaped.
  return `logoutRequest=${xml.replace(/[%&+=;]|[^ -~]/gu, encodeURIComponent).replaceAll(' ', '+')}`;
}

export function logoutRequestBody(
  { username, ticket }: Pick<LogoutMessage, 'username' | 'ticket'>,
  now: number,
): string {
  const body = bodyWith(NOT_XML_TEXT.test(username) ? NO_NAME : username, ticket, now);
  return body.length > MAX_BYTES ? bodyWith(NO_NAME, ticket, now) : body;
}
