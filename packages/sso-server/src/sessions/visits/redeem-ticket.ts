// Trades a ticket for a visit, in any protocol. The account and the access rules are judged again, and the result is audited.
import type { Hallpass } from '../../hallpass.js';
import type { Session, Ticket } from '../../stores/sessions/contract.js';
import { abbreviate, isIdentifier } from '../../system/identifiers.js';
import { type Entry, enterAgain, type LostEntry } from './entry.js';
import { disclosureOf, issueTicket, type TicketRequest } from './issue-ticket.js';

type Parts = Pick<Hallpass, 'accounts' | 'audit' | 'changes' | 'logger' | 'registry' | 'stores'>;

export interface NewVisit extends Entry {
  /** The used ticket, which names the visit from now on. */
  id: string;
  ticket: Ticket;
  session: Session;
}

/** `unknown`: used, expired or never issued. `revoked`: the visit was ended while it was being judged. */
export type TicketFault = LostEntry | { ok: false; reason: 'unknown' | 'revoked'; detail?: undefined };

export interface TicketRefusal {
  ok: false;
  code: string;
  /** Sent to the caller, who may be anyone. */
  description: string;
  /** Only logged. */
  detail?: string | undefined;
}

/** A protocol's share in the trade. */
export interface Redemption<Answer extends { ok: true }, Refused extends TicketRefusal> {
  /** Of the kinds of ticket that it takes. Any other is unknown to it, and is not used up. */
  prefixes: readonly string[];
  address: string;
  /** Who says that they are asking, for the audit log: a service's name, or in CAS a URL. */
  caller: { service: string } | { url: string };
  /** Refuses a ticket that was not made for this caller or this use. */
  misuse(ticket: Ticket): Refused | undefined;
  refuse(fault: TicketFault): Refused;
  /** Whatever may still refuse belongs in here, so that no visit is left behind. */
  answer(visit: NewVisit): Answer | Refused | Promise<Answer | Refused>;
}

/** Using up the ticket and recording the visit are one step, so no logout can slip in between the two. */
export async function redeemTicket<Answer extends { ok: true }, Refused extends TicketRefusal>(
  hallpass: Parts,
  id: string,
  redemption: Redemption<Answer, Refused>,
): Promise<Answer | Refused> {
  const { audit, logger, registry, stores } = hallpass;
  const { prefixes, address, caller } = redemption;
  const redeemed = await spend(hallpass, id, prefixes);
  const result = redeemed
    ? await judge(hallpass, { id, ...redeemed }, redemption)
    : redemption.refuse({ ok: false, reason: 'unknown' });
  const user = redeemed?.session.user;
  const service =
    redeemed?.ticket.service ?? ('url' in caller ? registry.match(caller.url)?.service.name : caller.service);

  if (result.ok) {
    audit.record({ type: 'validation', user, service, address });
    return result;
  }
  if (redeemed) await stores.tickets.forgetVisit(redeemed.session.id, id);
  const reason = withoutTickets(result.detail ?? result.description);
  audit.record({ type: 'validation-failed', user, service, address, detail: `${result.code}: ${reason}` });
  logger.warn(
    { code: result.code, ticket: abbreviate(id), user, service, address },
    `validation failed: ${reason}`,
  );
  return result;
}

/** Uses a ticket up, and records no visit. */
export async function burnTicket(
  hallpass: Pick<Hallpass, 'stores'>,
  id: string,
  prefixes: readonly string[],
): Promise<void> {
  const redeemed = await spend(hallpass, id, prefixes);
  if (redeemed) await hallpass.stores.tickets.forgetVisit(redeemed.session.id, id);
}

/** For a protocol that answers the app through the browser. Undefined if the person may not enter after all. */
export async function recordVisit(
  hallpass: Parts & Pick<Hallpass, 'clock' | 'settings'>,
  request: TicketRequest,
  address: string,
): Promise<NewVisit | undefined> {
  const id = await issueTicket(hallpass, request);
  if (id === undefined) return undefined;
  const result = await redeemTicket<NewVisit, TicketRefusal>(hallpass, id, {
    prefixes: [request.prefix],
    address,
    caller: { service: request.entry.target.service.name },
    misuse: () => undefined,
    refuse: ({ reason, detail }) => ({
      ok: false,
      code: reason,
      description: 'The visit was refused.',
      detail,
    }),
    answer: (visit) => visit,
  });
  return result.ok ? result : undefined;
}

/** Brings the stored visit up to date. False if it has been ended, and its logout message may be on its way. */
export function amendVisit(
  { stores }: Pick<Hallpass, 'stores'>,
  { id, session, ticket, target, release }: NewVisit,
): Promise<boolean> {
  const disclosure = disclosureOf({ target: { ...target, url: ticket.url }, release }, ticket);
  return stores.tickets.amendVisit(session.id, id, disclosure);
}

function spend(
  { stores }: Pick<Hallpass, 'stores'>,
  id: string,
  prefixes: readonly string[],
): Promise<Pick<NewVisit, 'ticket' | 'session'> | undefined> | undefined {
  return prefixes.some((prefix) => isIdentifier(id, prefix)) ? stores.tickets.redeemTicket(id) : undefined;
}

async function judge<Answer extends { ok: true }, Refused extends TicketRefusal>(
  hallpass: Parts,
  { id, ticket, session }: Pick<NewVisit, 'id' | 'ticket' | 'session'>,
  { caller, misuse, refuse, answer }: Redemption<Answer, Refused>,
): Promise<Answer | Refused> {
  const wrongUse = misuse(ticket);
  if (wrongUse) return wrongUse;
  // Looked up as the app spells it, so that no other spelling can bring a ticket from a laxer entry.
  const url = 'url' in caller ? caller.url : ticket.url;
  const entry = await enterAgain(hallpass, session, {
    service: ticket.service,
    protocol: ticket.protocol,
    url,
  });
  if (!entry.ok) return refuse(entry);

  const { target, account, release } = entry;
  const visit: NewVisit = { ok: true, id, ticket, session, target, account, release };
  const now = disclosureOf({ target: { ...target, url: ticket.url }, release }, ticket);
  const isOutdated = now.digest !== ticket.digest || now.logoutUrl !== ticket.logoutUrl;
  if (isOutdated && !(await amendVisit(hallpass, visit))) return refuse({ ok: false, reason: 'revoked' });
  return answer(visit);
}

/** A common fault is to leave `ticket=…` in the service URL, which the reason then quotes. */
function withoutTickets(text: string): string {
  return text.replace(/(?:ST|PT|PGT|TGT|RT)-[A-Za-z0-9]{20,}|(?<=;jsessionid=)[^/;?\s]+/gi, abbreviate);
}
