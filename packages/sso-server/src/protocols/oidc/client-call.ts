// A call from an app's server: who makes it (RFC 6749 §2.3.1), and the limit on guessing its secret.
import { unescape as percentDecode } from 'node:querystring';
import type { Context } from 'koa';
import { findSecretHash } from '../../directory/services/client-secret.js';
import type { OidcService } from '../../directory/services/registry.js';
import { optional, readForm } from '../../http/form.js';
import type { Site } from '../../http/site.js';
import { burnTicket } from '../../sessions/visits/redeem-ticket.js';
import { MINUTE, SECOND } from '../../system/clock.js';
import { networkOf } from '../../system/network.js';
import { CODE_PREFIX } from './destination.js';
import { type OauthError, oauthError, type ProgramAnswer } from './oauth-error.js';
import { revokeToken } from './revoke.js';

export interface ClientCall {
  client: OidcService;
  form: URLSearchParams;
  address: string;
}

/** `unproven` marks a success that any caller with the secret could have had, with no code or token. */
export type ClientAnswer = ProgramAnswer & { unproven?: boolean };

const MOST_FAILURES = 20;
const WINDOW = 5 * MINUTE;

const UNKNOWN = oauthError(
  'invalid_client',
  'The client id or the secret is wrong, or the client is disabled.',
);

/**
 * Past the limit a caller learns nothing from a guess, unless it also brings a good code or token of that client, which a
 * wrong guess then uses up. The real app always brings one, so a stranger cannot lock it out, even from its own address.
 */
export async function serveClient(
  site: Site,
  ctx: Context,
  serve: (site: Site, call: ClientCall) => Promise<ClientAnswer>,
): Promise<ProgramAnswer> {
  const form = await readForm(ctx);
  await site.changes.fresh();
  const claimed = claimedClient(site, ctx, form);
  const address = site.addressOf(ctx);
  if (!claimed.ok) return claimed === UNKNOWN ? refuseClient(site, ctx, undefined) : claimed;
  const { client, secrets } = claimed;
  const call = { client, form, address };
  if (client.oidc.public) return serve(site, call);

  // Read before the secret is looked at, so that a fault in the form tells nothing about it.
  const [code, ...tokens] = ['code', 'refresh_token', 'token'].map((name) => optional(form, name));
  const counter = `client-secret:${networkOf(address)} ${client.name}`;
  const isLimited = async (): Promise<boolean> =>
    Number(await site.stores.shortTerm.get(counter)) > MOST_FAILURES;
  if (secrets.some((secret) => findSecretHash(client.oidc.secretHashes, secret))) {
    const answer = await serve(site, call).catch(async (error: unknown) => {
      if (await isLimited()) return UNKNOWN;
      throw error;
    });
    return (!answer.ok || answer.unproven) && (await isLimited()) ? slowDown(ctx) : answer;
  }

  const refusal = refuseClient(site, ctx, client);
  if ((await site.stores.shortTerm.add(counter, 1, WINDOW)) <= MOST_FAILURES) return refusal;
  if (code) await burnTicket(site, code, [CODE_PREFIX]);
  for (const token of tokens) if (token) await revokeToken(site, client, token);
  return slowDown(ctx);
}

function refuseClient(site: Site, ctx: Context, client: OidcService | undefined): OauthError {
  const hasNone = client && !client.oidc.secretHashes?.length;
  const reason = client
    ? hasNone
      ? 'the client has no secret yet'
      : 'wrong secret'
    : 'unknown or disabled client';
  const [service, address] = [client?.name, site.addressOf(ctx)];
  site.audit.record({ type: 'validation-failed', service, address, detail: `invalid_client: ${reason}` });
  site.logger.warn({ service, address }, `an OpenID Connect client was refused: ${reason}`);
  if (ctx.get('Authorization')) ctx.set('WWW-Authenticate', 'Basic realm="clients"');
  return UNKNOWN;
}

function slowDown(ctx: Context): OauthError {
  ctx.remove('WWW-Authenticate');
  ctx.set('Retry-After', String(WINDOW / SECOND));
  return oauthError(
    'slow_down',
    'Too many wrong secrets for this client came from your address. Try again later.',
  );
}

/** Some apps form-encode the two parts of a Basic header, as they should, and some do not. */
function readingsOf(text: string): string[] {
  return [...new Set([text, percentDecode(text.replaceAll('+', ' '))])];
}

function claimedClient(
  { registry }: Pick<Site, 'registry'>,
  ctx: Context,
  form: URLSearchParams,
): { ok: true; client: OidcService; secrets: string[] } | OauthError {
  const [, encoded] = /^Basic +(\S+)$/i.exec(ctx.get('Authorization')) ?? [];
  const [, basicId, basicSecret] =
    /^([^:]*):(.*)$/s.exec(Buffer.from(encoded ?? '', 'base64').toString()) ?? [];
  const [formId, formSecret] = [optional(form, 'client_id'), optional(form, 'client_secret')];
  const ids = basicId === undefined ? [formId ?? ''] : readingsOf(basicId);
  const secrets = basicSecret ? readingsOf(basicSecret) : [formSecret ?? ''];
  if ((formId && !ids.includes(formId)) || (formSecret && !secrets.includes(formSecret)))
    return oauthError('invalid_request', 'The Authorization header and the body hold different credentials.');

  const client = (formId ? [formId] : ids).map((id) => registry.byClientId(id)).find(Boolean);
  return client && !client.disabled ? { ok: true, client, secrets } : UNKNOWN;
}
