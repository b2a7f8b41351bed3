// What an SP has asked for, as the login forms carry it. It is signed, so that the browser cannot edit a wish away.
import { createHmac, timingSafeEqual } from 'node:crypto';
import type { NameIdKind } from '../../directory/services/saml-names.js';
import type { Site } from '../../http/site.js';
import { HOUR } from '../../system/clock.js';

/** As long as a login form. */
const LIFETIME = 4 * HOUR;

export interface Wishes {
  entityId: string;
  acs: string;
  arrivedAt: number;
  /** Left out in IdP-initiated sign-in. */
  requestId?: string | undefined;
  relayState?: string | undefined;
  forceAuthn?: boolean | undefined;
  isPassive?: boolean | undefined;
  nameId?: NameIdKind | undefined;
  /** The authentication contexts that would do, the preferred one first. Left out if any would. */
  contexts?: string[] | undefined;
}

function withMac(formKey: string, body: string): string {
  return `${body}.${createHmac('sha256', formKey).update(`saml wishes ${body}`).digest('base64url')}`;
}

export function packWishes({ formKey }: Pick<Site, 'formKey'>, wishes: Wishes): string {
  return withMac(formKey, Buffer.from(JSON.stringify(wishes)).toString('base64url'));
}

/** Undefined if they were edited, or are too old. */
export function unpackWishes(
  { formKey, clock }: Pick<Site, 'clock' | 'formKey'>,
  packed: string,
): Wishes | undefined {
  const [body = ''] = packed.split('.', 1);
  const [given, right] = [Buffer.from(packed), Buffer.from(withMac(formKey, body))];
  if (given.length !== right.length || !timingSafeEqual(given, right)) return undefined;
  const wishes: Wishes = JSON.parse(Buffer.from(body, 'base64url').toString());
  return Math.abs(clock.now() - wishes.arrivedAt) <= LIFETIME ? wishes : undefined;
}
