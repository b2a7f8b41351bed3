// Tells a CAS app of a logout (§2.3.3).
import type { Hallpass } from '../../hallpass.js';
import type { LogoutFailure } from '../../sessions/logout/attempt.js';
import type { LogoutMessage } from '../../stores/sessions/contract.js';
import { logoutRequestBody } from './logout-body.js';

export async function sendCasLogout(
  hallpass: Pick<Hallpass, 'clock' | 'outbound' | 'registry'>,
  message: LogoutMessage,
): Promise<LogoutFailure | undefined> {
  const status = await hallpass.outbound.send({
    url: logoutUrlOf(hallpass, message),
    method: 'POST',
    body: logoutRequestBody(message, hallpass.clock.now()),
    contentType: 'application/x-www-form-urlencoded',
  });
  // mod_auth_cas answers a logout that worked with a redirect.
  return status < 400 ? undefined : { problem: `HTTP ${status}` };
}

/** A service's `logoutUrl` that was corrected applies to the messages that still wait. */
function logoutUrlOf({ registry }: Pick<Hallpass, 'registry'>, message: LogoutMessage): string {
  const target = registry.match(message.url);
  if (target?.service.name !== message.service) return message.logoutUrl;
  return target.service.logoutUrl ?? (target.isWeb ? message.url : message.logoutUrl);
}
