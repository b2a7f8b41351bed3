// Refuses a request that was made too long ago, since it may have been copied from a log or a browser's history.
import type { Element } from '@xmldom/xmldom';
import { type Clock, MINUTE } from '../../../system/clock.js';
import { attributeIn, XmlError } from '../../../system/files/xml-document.js';

/** Either way, since the SP's clock may be ahead. */
export const OLDEST_REQUEST = 10 * MINUTE;

/** Times are in UTC (Core §1.3.3). `Date.parse` would read one that has no zone as this machine's local time. */
function timeOf(text: string): number {
  return Date.parse(/(Z|[+-]\d\d:\d\d)$/.test(text) ? text : `${text}Z`);
}

export function checkAge(clock: Clock, root: Element): void {
  const age = clock.now() - timeOf(attributeIn(root, 'IssueInstant') ?? '');
  const end = attributeIn(root, 'NotOnOrAfter');
  const isTimely =
    Math.abs(age) <= OLDEST_REQUEST && (end === undefined || clock.now() < timeOf(end) + MINUTE);
  if (!isTimely) throw new XmlError("is too old, or the app's clock is wrong");
}
