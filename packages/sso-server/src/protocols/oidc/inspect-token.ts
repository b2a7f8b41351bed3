// What a token stands for: UserInfo (Core §5.3) and introspection (RFC 7662). Both judge the user anew at each call.
import type { Context } from 'koa';
import { releaseFor } from '../../directory/services/release.js';
import { optional, readForm, required } from '../../http/form.js';
import type { Site } from '../../http/site.js';
import { SECOND } from '../../system/clock.js';
import { hashOf } from '../../system/identifiers.js';
import { servicesBehind } from './audience.js';
import type { ClientAnswer, ClientCall } from './client-call.js';
import { holderOf } from './issue-tokens.js';
import { nowInSeconds } from './jwt.js';
import { oauthError, type ProgramAnswer } from './oauth-error.js';
import { issuerOf } from './paths.js';
import {
  type AccessRecord,
  accessRecordOf,
  codeBehind,
  findFamily,
  type TokenFamily,
} from './token-family.js';
import { userClaims } from './user-claims.js';

const INACTIVE: ClientAnswer = { ok: true, unproven: true, body: { active: false } };

function liveAccess(site: Pick<Site, 'clock'>, family: TokenFamily, token: string): AccessRecord | undefined {
  const record = accessRecordOf(family, token);
  return record && record.exp > nowInSeconds(site) ? record : undefined;
}

/** `apereo` is the shape of that server's OAuth profile. A token in the query is never read (RFC 9700 §4.3.2). */
export async function userInfo(
  site: Site,
  ctx: Context,
  shape: 'standard' | 'apereo',
): Promise<ProgramAnswer> {
  const [, inHeader] = /^Bearer +(\S+)$/i.exec(ctx.get('Authorization')) ?? [];
  const inBody =
    ctx.method === 'POST' && ctx.is('urlencoded') ? optional(await readForm(ctx), 'access_token') : undefined;
  if (inHeader && inBody && inHeader !== inBody)
    return oauthError('invalid_request', 'Send one access token.');
  const token = inHeader ?? inBody;
  if (token === undefined) {
    ctx.set('WWW-Authenticate', 'Bearer');
    return oauthError('invalid_token', 'Send the access token in an Authorization: Bearer header.');
  }

  const found = await findFamily(site, codeBehind(token));
  const holder = found && liveAccess(site, found.family, token) && (await holderOf(site, found));
  if (!holder) {
    ctx.set('WWW-Authenticate', 'Bearer error="invalid_token"');
    return oauthError(
      'invalid_token',
      'The access token is unknown or has expired, or its sign-in has ended.',
    );
  }
  const { signIn, clientId } = found.family;
  const claims = userClaims(site, holder.entry);
  if (shape === 'standard') return { ok: true, body: { ...claims, sub: signIn.sub } };
  const attributes = { ...holder.entry.release.attributes, ...claims };
  return { ok: true, body: { id: signIn.sub, client_id: clientId, attributes } };
}

/** A client may ask about its own tokens, and an API about the access tokens that are for it. */
export async function introspect(site: Site, { client, form }: ClientCall): Promise<ClientAnswer> {
  if (client.oidc.public) return oauthError('invalid_client', 'Only a client with a secret may introspect.');
  const token = required(form, 'token');
  const found = await findFamily(site, codeBehind(token));
  if (found === undefined) return INACTIVE;
  const { family, session } = found;
  const isOwn = family.service === client.name;
  const isAudience = servicesBehind(site.registry, family.audience).some(({ name }) => name === client.name);
  const access = isOwn || isAudience ? liveAccess(site, family, token) : undefined;
  const isRefresh = isOwn && family.refresh?.hash === hashOf(token);
  const holder = (access || isRefresh) && (await holderOf(site, found));
  const release = holder && releaseFor(client, holder.entry.account);
  if (!release) return INACTIVE;

  const { username, attributes } = release;
  const own = access
    ? {
        token_type: 'Bearer',
        aud: family.audience,
        scope: access.scope,
        iat: access.iat,
        exp: access.exp,
        attributes,
      }
    : { scope: family.scope, exp: Math.floor(session.expiresAt / SECOND) };
  const body = {
    active: true,
    iss: issuerOf(site),
    client_id: family.clientId,
    username,
    ...family.signIn,
    ...own,
  };
  // Another client's token is not used up by a wrong guess, so it does not lift the limit on guessing.
  return { ok: true, unproven: !isOwn, body };
}
