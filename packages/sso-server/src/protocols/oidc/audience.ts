// Which API an access token is for (RFC 8707, RFC 9700 §2.3), and whether its user may enter that API.
import { admit } from '../../directory/services/admission.js';
import type { Assurance } from '../../directory/services/assurance.js';
import { clientIdOf } from '../../directory/services/oidc-client.js';
import type { OidcService, Service, ServiceIndex } from '../../directory/services/registry.js';
import type { Release } from '../../directory/services/release.js';
import type { Entry } from '../../sessions/visits/entry.js';
import { type OauthError, oauthError } from './oauth-error.js';

export function audiencesOf(service: OidcService): string[] {
  return service.oidc.audiences ?? [service.url ?? clientIdOf(service)];
}

/** A token is for one API, so that none can pass it on to another. */
export function audienceFor(
  service: OidcService,
  resources: string[],
): { ok: true; value: string } | OauthError {
  const audiences = audiencesOf(service);
  const [value = audiences[0] ?? '', another] = resources.filter(Boolean);
  if (another !== undefined) return oauthError('invalid_target', 'Ask for one resource at a time.');
  if (audiences.includes(value)) return { ok: true, value };
  return oauthError('invalid_target', "This resource is not among the client's audiences.");
}

/** Two if a client's id is a URL that belongs to another service. That one comes first, since its app takes the token. */
export function servicesBehind(registry: ServiceIndex, audience: string): Service[] {
  const [client, target] = [registry.byClientId(audience), registry.match(audience)];
  const atUrl = target?.isWeb || client === undefined ? target?.service : undefined;
  return [...new Set([atUrl, client])].filter((service) => service !== undefined);
}

/** An API that is a service of its own keeps its access rules and its attributes, whichever client calls it. */
export function releaseAt(
  registry: ServiceIndex,
  audience: string,
  { account, release }: Entry,
  assurance: Assurance,
): { ok: true; release: Release } | OauthError {
  const admissions = servicesBehind(registry, audience).map((api) => admit(api, account, assurance));
  const admission = admissions.find(({ ok }) => !ok) ?? admissions[0] ?? ({ ok: true, release } as const);
  if (admission.ok) return admission;
  return oauthError(
    'invalid_grant',
    'The user may not enter the API that the token is for.',
    admission.detail,
  );
}
