// What other systems write where a password would stand, to say that there is none or that they do not show it.
import { isSelfDescribing } from './formats.js';

const MASK = /^(?:[*•●]+|x{4,}|not cached|to be generated|System\.Security\.SecureString)$/i;
const WORD =
  /^(?:[<[(]?(?:hidden|redacted|removed|masked|encrypted|filtered|not set|no password|none|null|n\/a|disabled|locked)[>\])]?|restored|-+)$/i;
/** What a spreadsheet, a script or a database tool writes for a value that it lost, and crypt's sign of failure. */
const LOST =
  /^(?:#(?:N\/A|NAME\?|REF!|VALUE!|ERROR!)|NaN|undefined|\[object Object\]|\[BLOB\b[^\]]*\]|\*[01])$/;
/** Unix's and Solaris's signs, and Django's "!" before 40 random letters. */
const LOCK = /^(?:!+\*?|\*(?:LK|NP|LOCKED|AL)\*.*|![A-Za-z\d]{40}|\{crypt\}(?:[!*].*|x)?)$/i;

/** The old system took no password from this user, although a hash may follow the sign. */
export function isLockMarker(text: string): boolean {
  if (LOCK.test(text)) return true;
  const rest = text.replace(/^[!*]+/, '');
  return rest !== text && (isSelfDescribing(rest) || (text.startsWith('!') && /^[\da-f]{32,}$/i.test(rest)));
}

export function isPasswordMarker(text: string): boolean {
  return MASK.test(text) || WORD.test(text) || LOST.test(text) || isLockMarker(text);
}
