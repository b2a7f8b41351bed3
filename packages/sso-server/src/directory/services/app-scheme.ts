// A phone or desktop app takes its ticket at a URL with a scheme of its own, such as campusapp://signed-in (RFC 8252 §7.1).
import type { Target } from './registry.js';

/** A browser runs or opens these itself, or they name a server that takes only proxy tickets. */
const NO_APP =
  /^(?:https?|javascript|vbscript|data|blob|file|filesystem|about|view-source|intent|jar|wss?|s?ftps?|imaps?|pop3?s?|smtps?|ldaps?)$/;

/** Whether the service's pattern starts by spelling out the URL's scheme. A wildcard that happens to match is not enough. */
export function hasAppScheme({ service, url }: Target): boolean {
  const scheme = /^([a-z][a-z\d+.-]*):\//i.exec(url)?.[1]?.toLowerCase();
  if (scheme === undefined || NO_APP.test(scheme)) return false;
  const written = /^(?:\(\?i\))?\^?((?:[a-z\d-]|\\[.+-]|\[\.\]|\.)+):/i.exec(service.pattern ?? '')?.[1];
  return written?.replace(/[\\[\]]/g, '').toLowerCase() === scheme;
}
