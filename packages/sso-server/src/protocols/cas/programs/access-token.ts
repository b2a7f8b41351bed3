// The signed JWT that an API verifies offline.
import { SignJWT } from 'jose/jwt/sign';
import type { Target } from '../../../directory/services/registry.js';
import type { Release } from '../../../directory/services/release.js';
import { registeredKey } from '../../../directory/services/service-url.js';
import type { Hallpass } from '../../../hallpass.js';
import type { SigningKey } from '../../../stores/keys/signing-keys.js';
import type { Session } from '../../../stores/sessions/contract.js';
import { SECOND } from '../../../system/clock.js';
import { randomText } from '../../../system/identifiers.js';

export const ACCESS_TOKEN_SECONDS = 300;

export interface TokenSubject {
  target: Target;
  release: Release;
  session: Session;
  remembered: boolean;
}

/** A ticket is often for a page of the app, while the app knows itself by its registered URL. */
function audienceOf({ url, service }: Target): string | string[] {
  if (service.url === undefined || (registeredKey(url) === registeredKey(service.url) && !/[?#;]/.test(url)))
    return url;
  return [url, service.url];
}

export function signAccessToken(
  hallpass: Pick<Hallpass, 'clock' | 'settings'>,
  { id, key }: SigningKey,
  { target, release, session, remembered }: TokenSubject,
): Promise<string> {
  const now = Math.floor(hallpass.clock.now() / SECOND);
  return new SignJWT({
    attributes: release.attributes,
    auth_time: Math.floor(session.authenticatedAt / SECOND),
    remembered,
  })
    .setProtectedHeader({ alg: 'ES256', kid: id, typ: 'at+jwt' })
    .setIssuer(hallpass.settings.url)
    .setAudience(audienceOf(target))
    .setSubject(release.username)
    .setIssuedAt(now)
    .setExpirationTime(now + ACCESS_TOKEN_SECONDS)
    .setJti(randomText())
    .sign(key);
}
