// Makes service and proxy tickets (§3.1, §3.2).
import type { Hallpass } from '../hallpass.js';
import { newIdentifier } from '../identifiers.js';
import type { Target } from '../services/registry.js';
import { digestOf, type Release } from '../services/release.js';
import { withoutFragment } from '../services/service-url.js';
import type { Disclosure } from '../sessions/contract.js';

export interface TicketRequest {
  /** The TGT, or the PGT of a proxy ticket. */
  secret: string;
  target: Target;
  /** From `admit`: there is no ticket without admission. */
  release: Release;
  fromNewLogin: boolean;
  remembered: boolean;
  proxies?: string[];
}

export function disclosureOf({ service, url, isWeb }: Target, release: Release): Disclosure {
  const own = isWeb ? withoutFragment(url) : null;
  return {
    service: service.name,
    url: own ?? url,
    logoutUrl: service.singleLogout === false ? null : (service.logoutUrl ?? own),
    username: release.username,
    digest: digestOf(release),
  };
}

/** Undefined if the session is idle or over. */
export async function issueTicket(
  { stores, clock, settings }: Hallpass,
  request: TicketRequest,
): Promise<string | undefined> {
  const { secret, fromNewLogin, remembered, proxies = [] } = request;
  const { service, url, logoutUrl, username, digest } = disclosureOf(request.target, request.release);
  const id = newIdentifier(proxies.length === 0 ? 'ST' : 'PT', secret);
  const expiresAt = clock.now() + settings.sessions.ticketLifetime;
  const ticket = { service, url, logoutUrl, username, digest, expiresAt, fromNewLogin, remembered, proxies };
  return (await stores.tickets.issueTicket(secret, id, ticket)) ? id : undefined;
}
