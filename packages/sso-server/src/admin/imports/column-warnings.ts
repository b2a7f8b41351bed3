// Spots the columns that become attributes although their headers promise more.
import { folded } from './columns.js';

// Each pattern is for a header as `folded` writes it.
export const HOLDS_SECRET =
  /(password|passwd|passwort|pwd|secret|密码)(hash|digest)?$|^(pass|pw|hash|kennwort|口令)$/;
const HOLDS_MAIL = /^e?mail(address)?$|^邮箱$/;
const APPLY_FIELD = /^(realm|requiresecondfactor|totp)$/;
const SECOND_FACTOR = /^(2sv|2fa|mfa|twofactor)(enrolled|enforced|enabled)/;

export function flagFor(option: string, header: string, value: string): string {
  return /^[\p{L}\w-]+$/u.test(header) ? `${option} ${header}=${value}` : `${option} "${header}=${value}"`;
}

/** `hasMail` says whether one of the file's columns is the attribute `mail`. */
export function columnWarning(header: string, hasMail: boolean): string | undefined {
  const consequence = consequenceOf(header.trim(), hasMail);
  return consequence && `the column "${header.trim()}" becomes an attribute, which ${consequence}`;
}

export function secondFactorWarning(headers: readonly string[]): string | undefined {
  const header = headers.find((one) => SECOND_FACTOR.test(folded(one)));
  return (
    header &&
    `the column "${header}" brings no second factor with it. To demand one, set requireSecondFactor on a role`
  );
}

function consequenceOf(header: string, hasMail: boolean): string | undefined {
  const name = folded(header);
  if (HOLDS_SECRET.test(name)) {
    return `administrators can read. If it holds passwords, import with ${flagFor('--column', header, 'password')}; to leave it out, with ${flagFor('--column', header, '')}`;
  }
  if (HOLDS_MAIL.test(name) && !hasMail) {
    return `is not "mail", the one that password resets go to. To make it that, import with ${flagFor('--column', header, 'mail')}`;
  }
  if (APPLY_FIELD.test(name)) return 'has no effect on signing in. Set this field with "sso-server apply"';
  return undefined;
}
