// The `oidc` field of a service: what makes it an OpenID Connect client.
import { z } from 'zod';
import { findSecretHash, hashClientSecret, SECRET_HASH } from './client-secret.js';
import { redirectUriProblem } from './redirect-uri.js';
import { registeredUrlProblem } from './service-url.js';

/** The present secret, and during a rotation the one before it. */
const MOST_SECRETS = 2;

/** Claims that say who signed in, how and for whom. No attribute may stand in for one. */
const RESERVED_CLAIMS = new Set([
  ...'iss sub aud exp iat nbf jti nonce azp sid auth_time acr amr at_hash c_hash s_hash'.split(' '),
  ...'events cnf act may_act scope client_id email_verified _claim_names _claim_sources __proto__'.split(' '),
]);

const uri = z.string().max(2000);
const redirectUri = uri.refine((text) => redirectUriProblem(text) === undefined, {
  error: ({ input }) => redirectUriProblem(String(input)),
});
const secret = z
  .string()
  .min(16, 'use at least 16 characters, or better, have "sso-server service secret" make one')
  .max(512)
  .regex(/^\S(.*\S)?$/, 'must be one line, with no space at either end');

export const oidcClient = z
  .strictObject({
    /** The default is the service's name. */
    clientId: z
      .string()
      .regex(/^[!-~]([ -~]{0,253}[!-~])?$/, 'must be 1 to 255 ASCII characters')
      .optional(),
    /** Only ever given. It is stored in `secretHashes`. */
    secret: z.union([secret, z.array(secret).min(1).max(MOST_SECRETS)]).optional(),
    /** Newest first. */
    secretHashes: z
      .array(z.string().regex(SECRET_HASH, 'must be a hash that "sso-server export" wrote'))
      .max(MOST_SECRETS)
      .optional(),
    /** It cannot keep a secret, and must use PKCE. */
    public: z.boolean().optional(),
    /** For a client with a secret. A public one always needs PKCE. */
    requirePkce: z.boolean().optional(),
    redirectUris: z.array(redirectUri),
    postLogoutRedirectUris: z.array(redirectUri).optional(),
    backchannelLogoutUri: uri
      .refine(
        (text) => registeredUrlProblem(text.replace(/\?[^#]*$/, '')) === undefined,
        'write a whole http:// or https:// URL, with no user name, "*" or "#"',
      )
      .optional(),
    /** Logout tokens hold `sub` beside `sid`. Some apps then sign the user out on every device. */
    subjectInLogout: z.boolean().optional(),
    /** What `sub` is: the user's lasting id, which is the default, or the user name that the service is told. */
    subject: z.enum(['id', 'username']).optional(),
    /** False: nobody has vouched for the addresses in `mail`. */
    emailVerified: z.boolean().optional(),
    signingAlgorithm: z.enum(['RS256', 'ES256']).optional(),
    accessTokens: z.enum(['opaque', 'jwt']).optional(),
    /** The default, `on-request`, gives one for the scope `offline_access`. */
    refreshTokens: z.enum(['on-request', 'always', 'never']).optional(),
    /** The APIs that its access tokens may be for (RFC 8707). The first is the default. */
    audiences: z
      .array(uri.regex(/^[^\s#]+$/, 'must not be empty, or hold a space or "#"'))
      .min(1)
      .optional(),
  })
  .superRefine((client, context) => {
    const given = (['secret', 'secretHashes', 'public'] as const).filter((key) => client[key]);
    const [first, second] = given;
    if (second)
      context.addIssue({ code: 'custom', path: [second], message: `give either this or "${first}"` });
  });

export type OidcClient = z.infer<typeof oidcClient>;

export function clientIdOf({ name, oidc }: { name: string; oidc?: OidcClient | undefined }): string {
  return oidc?.clientId ?? name;
}

export function claimNameProblem(name: string): string | undefined {
  return RESERVED_CLAIMS.has(name) ? 'is a claim that OpenID Connect uses itself' : undefined;
}

/** Hashes the secrets that were given. If none was, the stored ones stay, since nobody can read them back to give them again. */
export function withHashedSecrets(
  { secret, ...client }: OidcClient,
  stored: OidcClient | undefined,
): OidcClient {
  if (client.public || client.secretHashes) return client;
  const secretHashes =
    secret === undefined
      ? stored?.secretHashes
      : [secret].flat().map((one) => findSecretHash(stored?.secretHashes, one) ?? hashClientSecret(one));
  return secretHashes ? { ...client, secretHashes } : client;
}

/** For the audit log and for reports. A field that may hold a secret is only named. */
export function changedClientFields(before: OidcClient | undefined, after: OidcClient): string[] {
  return (Object.keys({ ...before, ...after }) as (keyof OidcClient)[])
    .filter((field) => JSON.stringify(before?.[field]) !== JSON.stringify(after[field]))
    .map((field) => {
      if (after[field] === undefined) return `oidc.${field} removed`;
      if (field === 'secretHashes') return 'oidc.secret';
      return field === 'backchannelLogoutUri'
        ? `oidc.${field}`
        : `oidc.${field}: ${JSON.stringify(after[field])}`;
    });
}
