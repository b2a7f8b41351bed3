// How both back ends write down a visit, which later becomes the body of its logout message.
import type { Disclosure, LogoutMessage } from './contract.js';

/** Picks the fields, since callers pass whole tickets. */
export function encodeDisclosure({
  service,
  url,
  logoutUrl,
  username,
  digest,
  protocol,
  facts,
}: Disclosure): string {
  return JSON.stringify({ service, url, logoutUrl, username, digest, protocol, facts });
}

/** Only visits with a logout URL are ever queued, and each gains its time as `at` on the way. */
export function addressOf(
  disclosure: string,
): Pick<LogoutMessage, 'service' | 'url' | 'logoutUrl' | 'username' | 'protocol' | 'facts' | 'enteredAt'> {
  const { service, url, logoutUrl, username, protocol, facts, at } = JSON.parse(disclosure) as Disclosure & {
    logoutUrl: string;
    at?: number;
  };
  return { service, url, logoutUrl, username, protocol, facts, enteredAt: at };
}
