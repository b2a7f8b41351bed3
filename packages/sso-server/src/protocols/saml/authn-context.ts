// Which authentication contexts are true of a session, and which would meet a request (Core §3.3.2.2.1).
import { isPhishingResistant, methodsOf } from '../../directory/services/assurance.js';
import type { Login } from '../../sessions/login.js';
import { isPlainHttpBeyondLoopback } from '../../system/settings/settings.js';

const CLASSES = 'urn:oasis:names:tc:SAML:2.0:ac:classes:';
const UNSPECIFIED = `${CLASSES}unspecified`;
const PREVIOUS_SESSION = `${CLASSES}PreviousSession`;
const PASSWORD = `${CLASSES}Password`;
const PROTECTED_PASSWORD = `${CLASSES}PasswordProtectedTransport`;
const MFA = 'https://refeds.org/profile/mfa';
const PHISHING_RESISTANT_MFA = 'https://refeds.org/profile/mfa/phr';

const STRONGEST_FIRST = [
  PHISHING_RESISTANT_MFA,
  MFA,
  PROTECTED_PASSWORD,
  PASSWORD,
  PREVIOUS_SESSION,
  UNSPECIFIED,
];

/** The first is sent to an SP that asks for none. */
export function trueContexts(
  { session, remembered }: Pick<Login, 'session' | 'remembered'>,
  serverUrl: string,
): string[] {
  if (remembered) return [PREVIOUS_SESSION, UNSPECIFIED];
  const hasPassword = methodsOf(session).includes('password');
  return [
    session.secondFactor && MFA,
    session.secondFactor && isPhishingResistant(session) && PHISHING_RESISTANT_MFA,
    hasPassword && !isPlainHttpBeyondLoopback(serverUrl) && PROTECTED_PASSWORD,
    hasPassword && PASSWORD,
    UNSPECIFIED,
  ].filter((context) => context !== false);
}

/** The preferred one first. Classes that we do not know are never true, and compare with nothing. */
export function contextsThatDo(
  listed: string[],
  comparison: string,
  anySignIn: boolean | undefined,
): string[] {
  const known = [...new Set(listed)].filter((context) => STRONGEST_FIRST.includes(context));
  if (known.length === 0) return [];
  const places = known.map((context) => STRONGEST_FIRST.indexOf(context));
  const meeting =
    new Map([
      ['exact', known],
      ['minimum', [...known, ...STRONGEST_FIRST.slice(0, Math.max(...places))]],
      ['better', STRONGEST_FIRST.slice(0, Math.min(...places))],
      ['maximum', STRONGEST_FIRST.slice(Math.min(...places))],
    ]).get(comparison) ?? [];
  const takesPassword = meeting.includes(PASSWORD) || meeting.includes(PROTECTED_PASSWORD);
  return [...new Set(anySignIn && takesPassword ? [...meeting, MFA, UNSPECIFIED] : meeting)];
}

export function needsTwoFactors(contexts: string[] | undefined): boolean {
  return contexts?.every((context) => context === MFA || context === PHISHING_RESISTANT_MFA) ?? false;
}
