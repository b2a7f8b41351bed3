// Token revocation (RFC 7009). The visit stays, so that a later logout still reaches the app.
import { clientIdOf } from '../../directory/services/oidc-client.js';
import type { OidcService } from '../../directory/services/registry.js';
import type { Hallpass } from '../../hallpass.js';
import { accessRecordOf, changeFamily, codeBehind, isOfLineage, withoutTokens } from './token-family.js';

/** A refresh token takes the access tokens with it. False if the token is none of this client's. */
export async function revokeToken(
  hallpass: Pick<Hallpass, 'stores'>,
  client: OidcService,
  token: string,
): Promise<boolean> {
  const revoked = await changeFamily(hallpass, codeBehind(token), async ({ family }) => {
    if (family.clientId !== clientIdOf(client)) return { result: false };
    if (isOfLineage(family, token)) return { family: withoutTokens(family), result: true };
    const record = accessRecordOf(family, token);
    if (record === undefined) return { result: false };
    return { family: { ...family, access: family.access.filter((one) => one !== record) }, result: true };
  });
  return revoked === true;
}
