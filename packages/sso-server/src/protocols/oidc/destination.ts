// An app's request as the portal sees it, and the code that answers it (Core §3.1.2.5).
import type { Context } from 'koa';
import { clientIdOf } from '../../directory/services/oidc-client.js';
import { titleOf } from '../../directory/services/registry.js';
import { withQuery } from '../../directory/services/service-url.js';
import { required } from '../../http/form.js';
import { redirect, renderPage } from '../../http/pages.js';
import { RequestError } from '../../http/request-error.js';
import type { Site } from '../../http/site.js';
import type { Destination, Passage } from '../../portal/protocol.js';
import { issueTicket } from '../../sessions/visits/issue-ticket.js';
import { SECOND } from '../../system/clock.js';
import { randomText } from '../../system/identifiers.js';
import {
  type Authorization,
  KNOWN_PARAMETERS,
  type ReturnAddress,
  readAuthorization,
  readReturnAddress,
} from './authorization-request.js';
import { errorFields, type OauthError, oauthError } from './oauth-error.js';
import { issuerOf } from './paths.js';
import { subjectOf } from './user-claims.js';

export const CODE_PREFIX = 'OC';

/** Among the carried parameters, in place of the whole `id_token_hint`. Forging it can only cause a refusal. */
const EXPECTED_SUBJECT = 'subject';

const DECLINED = {
  'login-required': oauthError('login_required', 'The user must sign in.'),
  'interaction-required': oauthError('interaction_required', 'The user must be shown a page.'),
  denied: oauthError('access_denied', 'The user may not enter this app.'),
};

export interface CheckedRequest {
  address: ReturnAddress;
  authorization: Authorization;
  parameters: URLSearchParams;
  subject: string | undefined;
}

/** For the steps at /login. The request was good when the first form was shown, so a fault here gets a page. */
export function carriedDestination(site: Site, form: URLSearchParams): Destination {
  const parameters = new URLSearchParams(required(form, 'oidc'));
  const address = readReturnAddress(site, parameters);
  const authorization = readAuthorization(address, parameters);
  if (!authorization.ok) throw new RequestError('outdated-request');
  const subject = parameters.get(EXPECTED_SUBJECT) ?? undefined;
  return destinationOf(site, { address, authorization, parameters, subject });
}

export function destinationOf(site: Site, request: CheckedRequest): Destination {
  const { address, authorization } = request;
  const { prompt, maxAge, needsSecondFactor, needsConfirmation, loginHint } = authorization;
  return {
    target: { service: address.service, url: address.redirectUri, isWeb: true },
    prompt,
    maxAge: maxAge === undefined ? undefined : maxAge * SECOND,
    needsSecondFactor,
    needsConfirmation,
    loginHint,
    // A silent sign-in shows no form, and never asks.
    get fields(): Destination['fields'] {
      const carried = new URLSearchParams(
        [...request.parameters].filter(([name]) => KNOWN_PARAMETERS.has(name)),
      );
      if (request.subject !== undefined) carried.set(EXPECTED_SUBJECT, request.subject);
      return [['oidc', String(carried)]];
    },
    enter: (ctx: Context, passage: Passage): Promise<boolean> => sendCode(site, ctx, request, passage),
    decline: (ctx: Context, why: keyof typeof DECLINED): void => sendError(site, ctx, address, DECLINED[why]),
  };
}

async function sendCode(
  site: Site,
  ctx: Context,
  { address, authorization, subject }: CheckedRequest,
  { login: { tgt, remembered }, entry, fromNewLogin }: Passage,
): Promise<boolean> {
  const sub = subjectOf(entry);
  if (subject !== undefined && subject !== sub) {
    sendError(
      site,
      ctx,
      address,
      oauthError('login_required', 'Another user is signed in than id_token_hint names.'),
    );
    return true;
  }
  const { service } = address;
  const code = await issueTicket(site, {
    prefix: CODE_PREFIX,
    secret: tgt,
    entry,
    fromNewLogin,
    remembered,
    terms: authorization.terms,
    contact: {
      protocol: 'oidc',
      logoutUrl: service.oidc.backchannelLogoutUri ?? null,
      // Each visit has its own `sid`, so that a late logout message cannot end the app's next session.
      facts: { sid: randomText(), sub, clientId: clientIdOf(service) },
    },
  });
  if (code !== undefined) answerApp(site, ctx, address, { code });
  return code !== undefined;
}

export function sendError(site: Site, ctx: Context, address: ReturnAddress, error: OauthError): void {
  answerApp(site, ctx, address, errorFields(error));
}

/** `iss` lets an app with several providers see which one answered (RFC 9207). */
function answerApp(site: Site, ctx: Context, address: ReturnAddress, fields: Record<string, string>): void {
  const { service, redirectUri, mode, state } = address;
  const answer = new URLSearchParams({ ...fields, ...(state && { state }), iss: issuerOf(site) });
  if (mode === 'form_post') {
    const data = { title: 'confirm.title', app: titleOf(service), url: redirectUri, hidden: [...answer] };
    renderPage(site, ctx, 'oidc/post-answer', data);
  } else {
    redirect(ctx, mode === 'query' ? withQuery(redirectUri, String(answer)) : `${redirectUri}#${answer}`);
  }
}
