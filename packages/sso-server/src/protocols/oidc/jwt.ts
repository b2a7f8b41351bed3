// Signs the provider's JWTs, and reads back an ID token. Each kind has its own `typ`, so none passes for another.
import { createLocalJWKSet } from 'jose/jwks/local';
import { compactVerify } from 'jose/jws/compact/verify';
import type { OidcClient } from '../../directory/services/oidc-client.js';
import type { Hallpass } from '../../hallpass.js';
import { type Clock, SECOND } from '../../system/clock.js';
import { packageFile } from '../../system/package-file.js';
import type { JwtToSign } from './jwt-signer.js';
import { issuerOf } from './paths.js';
import type { Claims } from './user-claims.js';

export type JwtSigner = (
  typ: 'JWT' | 'at+jwt' | 'logout+jwt',
  claims: Claims,
  seconds: number,
) => Promise<string>;

const SIGNER = packageFile('dist/threads/jwt-signer.js');

export function nowInSeconds({ clock }: { clock: Clock }): number {
  return Math.floor(clock.now() / SECOND);
}

/** Reading the key may fail, so get this before using up a code or a token. There is no `nbf`: phones have wrong clocks. */
export async function signerFor(
  hallpass: Pick<Hallpass, 'clock' | 'keyring' | 'settings' | 'threads'>,
  client: OidcClient | undefined,
): Promise<JwtSigner> {
  const alg = client?.signingAlgorithm ?? 'RS256';
  const { id, key } = await hallpass.keyring.signingKey(alg);
  return async (typ, claims, seconds): Promise<string> => {
    const iat = nowInSeconds(hallpass);
    const payload = { ...claims, iss: issuerOf(hallpass), iat, exp: iat + seconds };
    const input = `${encodePart({ alg, kid: id, typ })}.${encodePart(payload)}`;
    // jose signs through WebCrypto, which costs the event loop more at every sign-in.
    return `${input}.${await hallpass.threads.of<JwtToSign, string>(SIGNER).run({ input, key })}`;
  };
}

function encodePart(part: object): string {
  return Buffer.from(JSON.stringify(part)).toString('base64url');
}

/** An `id_token_hint`. It may have expired, since apps keep it for as long as their session lasts. */
export async function readHint(
  hallpass: Pick<Hallpass, 'keyring' | 'settings'>,
  token: string,
): Promise<{ clientId: string; subject: string; sid: string } | undefined> {
  const keys = createLocalJWKSet({ keys: await hallpass.keyring.publicKeys() });
  const verified = await compactVerify(token, keys, { algorithms: ['RS256', 'ES256'] }).catch(
    () => undefined,
  );
  if (verified?.protectedHeader.typ !== 'JWT') return undefined;
  const { iss, aud, sub, sid } = JSON.parse(Buffer.from(verified.payload).toString());
  return iss === issuerOf(hallpass) ? { clientId: aud, subject: sub, sid } : undefined;
}
