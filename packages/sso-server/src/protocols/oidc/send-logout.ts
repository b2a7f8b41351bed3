// Tells an app of a logout (Back-Channel Logout 1.0 §2.4). The token is signed anew at each attempt, as apps refuse an old one.
import type { Hallpass } from '../../hallpass.js';
import type { LogoutFailure } from '../../sessions/logout/attempt.js';
import type { LogoutMessage } from '../../stores/sessions/contract.js';
import { randomText } from '../../system/identifiers.js';
import { signerFor } from './jwt.js';

const EVENT = 'http://schemas.openid.net/event/backchannel-logout';
const LIFETIME_SECONDS = 120;
/** Apps answer 400 for a session that they have dropped, but also when they could not fetch the keys just then. */
const RETRIES_AFTER_400 = 3;

export async function sendOidcLogout(
  hallpass: Pick<Hallpass, 'clock' | 'keyring' | 'outbound' | 'registry' | 'settings' | 'threads'>,
  { service, facts = {}, logoutUrl, attempts }: LogoutMessage,
): Promise<LogoutFailure | undefined> {
  const client = hallpass.registry.byName(service)?.oidc;
  const { sid, sub, clientId } = facts;
  const claims = {
    aud: clientId,
    jti: randomText(),
    sid,
    ...(client?.subjectInLogout && { sub }),
    events: { [EVENT]: {} },
  };
  const sign = await signerFor(hallpass, client);
  const status = await hallpass.outbound.send({
    // An address that was corrected applies to the messages that still wait.
    url: client?.backchannelLogoutUri ?? logoutUrl,
    method: 'POST',
    body: `logout_token=${await sign('logout+jwt', claims, LIFETIME_SECONDS)}`,
    contentType: 'application/x-www-form-urlencoded',
  });
  if (status < 300) return undefined;
  return { problem: `HTTP ${status}`, isFinal: status === 400 && attempts >= RETRIES_AFTER_400 };
}
