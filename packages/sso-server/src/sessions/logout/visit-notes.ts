// How the audit log tells what became of one visit. The report "Are they out?" reads these notes back.
import type { Audit } from '../../stores/audit/events.js';
import type { UnsentVisit } from '../../stores/sessions/contract.js';
import { asksEachTime } from '../visits/issue-ticket.js';

/** Why no message was sent. `own-logout`: the app itself asked for the logout. */
export type WhyUnsent = 'asks-each-time' | 'own-logout' | 'no-soap' | 'no-logout-url';

const ENTERED = / \(entered ([\d:.TZ-]+)\)$/;

/** The time of the visit ties the note to its `validation` event, at no cost to the hop. */
export function visitNote(text: string, enteredAt: number | undefined): string {
  return enteredAt === undefined ? text : `${text} (entered ${new Date(enteredAt).toISOString()})`;
}

/** An older release noted no time. */
export function readVisitNote(note: string): { text: string; enteredAt: number | undefined } {
  const time = ENTERED.exec(note)?.[1];
  return { text: note.replace(ENTERED, ''), enteredAt: time === undefined ? undefined : Date.parse(time) };
}

export function noteUnsent(
  audit: Audit,
  user: string,
  visit: UnsentVisit,
  why: WhyUnsent = whyUnsent(visit),
): void {
  audit.record({ type: 'logout-unsent', user, service: visit.service, detail: visitNote(why, visit.at) });
}

function whyUnsent(visit: UnsentVisit): WhyUnsent {
  if (asksEachTime(visit)) return 'asks-each-time';
  return visit.protocol === 'saml' ? 'no-soap' : 'no-logout-url';
}
