// What the imports of OpenID Connect clients share: the URIs and the secret that can be kept.
import { type OidcClient, oidcClient } from '../../directory/services/oidc-client.js';
import { redirectUriProblem } from '../../directory/services/redirect-uri.js';
import type { Findings } from './apereo/findings.js';

/** Leaving one out lets nobody new in, so it is a warning. */
export function usableUris(key: string, uris: string[], findings: Findings): string[] {
  return [...new Set(uris)].filter((uri) => {
    const problem = redirectUriProblem(uri);
    if (problem !== undefined) findings.warnings.push(`${key}: ${uri} is left out (${problem})`);
    return problem === undefined;
  });
}

/** `readable` is undefined for a secret that the file holds masked or encrypted. One that was made here since then stays. */
export function keptSecret(
  key: string,
  readable: string | undefined,
  findings: Findings,
): Pick<OidcClient, 'secret'> {
  const secret = oidcClient.shape.secret.safeParse(readable).data;
  if (secret !== undefined) return { secret };
  findings.warnings.push(
    `${key} is hidden in this file, or shorter than 16 characters. Nobody can sign in until you give the app one from "sso-server service secret"`,
  );
  return {};
}
