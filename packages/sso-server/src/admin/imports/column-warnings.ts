// Spots the columns that become attributes although their headers promise more.
import { folded } from './columns.js';

const STATES = 'lock(ed)?(out)?|disabled?|inactive|deactivated|blocked|banned|suspended|deleted|expired';

// Each pattern is for a header as `folded` writes it.
const MEANS_SHUT_OUT = new RegExp(`^(is|account|user|nsaccount)*(${STATES})(flag)?$|锁定|禁用|停用`);
const MEANS_LET_IN = new RegExp(
  `^(is|account|user)*(enabled?|active|activated|(non|not)(${STATES}))(flag)?$|启用`,
);
const HOLDS_STATE = new RegExp(
  `^(account|user|login)?status$|^(${STATES})(at|on|until)$|^useraccountcontrol$|状态`,
);
const HOLDS_SECRET =
  /(password|passwd|passwort|pwd|secret|密码)(hash|digest)?$|^(pass|pw|hash|kennwort|口令)$/;
const HOLDS_MAIL = /^e?mail(address)?$|^邮箱$/;
const APPLY_FIELD = /^(realm|requiresecondfactor|totp)$/;

interface WarningContext {
  /** The headers that `--disabled-if` tests. */
  tested: readonly string[];
  /** Whether one of the file's columns is the attribute `mail`. */
  hasMail: boolean;
}

export function columnWarning(header: string, context: WarningContext): string | undefined {
  const consequence = consequenceOf(header.trim(), context);
  return consequence && `the column "${header.trim()}" becomes an attribute, which ${consequence}`;
}

function consequenceOf(header: string, { tested, hasMail }: WarningContext): string | undefined {
  const name = folded(header);
  const flag = (option: string, value: string): string =>
    /^[\p{L}\w-]+$/u.test(header) ? `${option} ${header}=${value}` : `${option} "${header}=${value}"`;

  const value = shuttingValue(name);
  if (value !== undefined && !tested.some((other) => folded(other) === name)) {
    return `keeps nobody out. To stop those users from signing in, import with ${flag('--disabled-if', value)}`;
  }
  if (HOLDS_SECRET.test(name)) {
    return `administrators can read. If it holds passwords, import with ${flag('--column', 'password')}; to leave it out, with ${flag('--column', '')}`;
  }
  if (HOLDS_MAIL.test(name) && !hasMail) {
    return `is not "mail", the one that password resets go to. To make it that, import with ${flag('--column', 'mail')}`;
  }
  if (APPLY_FIELD.test(name)) return 'has no effect on signing in. Set this field with "sso-server apply"';
  return undefined;
}

function shuttingValue(name: string): string | undefined {
  if (MEANS_SHUT_OUT.test(name)) return 'true';
  if (MEANS_LET_IN.test(name)) return 'false';
  return HOLDS_STATE.test(name) ? 'VALUE' : undefined;
}
