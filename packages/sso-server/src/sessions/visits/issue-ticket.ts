// Makes the one-use secret that an app trades for a visit: a CAS service or proxy ticket, or another protocol's code.
import { digestOf } from '../../directory/services/release.js';
import { withoutFragment } from '../../directory/services/service-url.js';
import type { Hallpass } from '../../hallpass.js';
import type { Disclosure, Ticket } from '../../stores/sessions/contract.js';
import { newIdentifier } from '../../system/identifiers.js';
import type { Entry } from './entry.js';

/** What a protocol other than CAS needs kept with a visit, to end it later. */
export type Contact = Pick<Disclosure, 'protocol' | 'logoutUrl' | 'facts'>;

/** The facts of a visit whose app asks about every request. It needs no message, and a change of rights does not end it. */
export const ASKS_EACH_TIME = { asks: 'each-time' };

export function asksEachTime({ facts }: Pick<Disclosure, 'facts'>): boolean {
  return facts?.asks === ASKS_EACH_TIME.asks;
}

export interface TicketRequest extends Pick<Ticket, 'fromNewLogin' | 'remembered' | 'terms'> {
  /** Such as `ST`. No two kinds of ticket share one. */
  prefix: string;
  /** The TGT, or the PGT of a proxy ticket. */
  secret: string;
  /** There is no ticket without admission. */
  entry: Entry;
  proxies?: string[];
  contact?: Contact;
  /** An app asks by itself, for a person who was in already. It is no use of the session, which may be idle. */
  isBackground?: boolean;
}

export function disclosureOf(
  { target, release }: Pick<Entry, 'target' | 'release'>,
  contact?: Contact,
): Disclosure {
  const { service, url, isWeb } = target;
  const own = isWeb ? withoutFragment(url) : null;
  const logoutUrl = contact?.protocol === undefined ? (service.logoutUrl ?? own) : contact.logoutUrl;
  return {
    service: service.name,
    url: own ?? url,
    logoutUrl: service.singleLogout === false ? null : logoutUrl,
    username: release.username,
    digest: digestOf(release),
    protocol: contact?.protocol,
    facts: contact?.facts,
  };
}

/** Undefined if the session is idle or over. */
export async function issueTicket(
  { stores, clock, settings }: Pick<Hallpass, 'stores' | 'clock' | 'settings'>,
  {
    prefix,
    secret,
    entry,
    fromNewLogin,
    remembered,
    proxies = [],
    contact,
    terms,
    isBackground,
  }: TicketRequest,
): Promise<string | undefined> {
  const id = newIdentifier(prefix, secret);
  const expiresAt = clock.now() + settings.sessions.ticketLifetime;
  const { service, url, logoutUrl, username, digest, protocol, facts } = disclosureOf(entry, contact);
  const ticket = {
    service,
    url,
    logoutUrl,
    username,
    digest,
    protocol,
    facts,
    expiresAt,
    fromNewLogin,
    remembered,
    proxies,
    terms,
  };
  return (await stores.tickets.issueTicket(secret, id, ticket, isBackground)) ? id : undefined;
}
