// The app to which a person is led after setting a password by a link. It is looked up anew then, so it is still registered.
import type { Context } from 'koa';
import { type Service, titleOf } from '../../directory/services/registry.js';
import { readQuery } from '../../http/form.js';
import { browserId } from '../../http/form-token.js';
import { RequestError } from '../../http/request-error.js';
import { MINUTE } from '../../system/clock.js';
import { hashOf } from '../../system/identifiers.js';
import { readLoginRequest } from '../login/login-request.js';
import type { Portal } from '../portal.js';
import type { Destination } from '../protocol.js';

export interface WayBack {
  service: string;
  /** What the app had asked for at /login, in which browser (as a hash), and when. */
  request?: { query: string; browser: string; at: number };
}

/** About as long as apps keep the cookie that ties an answer to their request. */
const REQUEST_LIFETIME = 10 * MINUTE;

/** For a page that has the login page's parameters in its query. */
export async function wayBackFrom(site: Portal, ctx: Context): Promise<WayBack | undefined> {
  const destination = await destinationIn(site, ctx, readQuery(ctx));
  if (destination === undefined) return undefined;
  const query = String(new URLSearchParams(destination.fields));
  const request = { query, browser: hashOf(browserId(site, ctx)), at: site.clock.now() };
  return { service: destination.target.service.name, request };
}

/** The app's own request if it would still take the answer, or else its front page, where it makes a new one. */
export async function leadBack(
  site: Portal,
  ctx: Context,
  { service: name, request }: WayBack,
): Promise<{ url: string; app: string } | undefined> {
  const destination = request && (await destinationIn(site, ctx, new URLSearchParams(request.query)));
  const service = site.registry.byName(name);
  if (service === undefined || service.disabled) return undefined;
  const isAwaited =
    request?.browser === hashOf(browserId(site, ctx)) && site.clock.now() - request.at < REQUEST_LIFETIME;
  const url =
    request && destination && (isAwaited || destination.worksInAnyBrowser)
      ? `${site.basePath}/login?${request.query}`
      : entranceOf(site.basePath, service);
  return url === undefined ? undefined : { url, app: titleOf(service) };
}

/** Undefined for a service with no web address, such as one that is only a pattern. */
export function entranceOf(base: string, { url, oidc, saml, forwardAuth }: Service): string | undefined {
  if (url !== undefined && !oidc && !saml && !forwardAuth)
    return `${base}/login?${new URLSearchParams({ service: url })}`;
  const consumers = saml?.acs?.map((acs) => (typeof acs === 'string' ? acs : acs.url)) ?? [];
  const endpoint = [...(oidc?.redirectUris ?? []), ...consumers].find((one) => /^https?:/i.test(one));
  return url ?? (endpoint && `${new URL(endpoint).origin}/`);
}

/** An app that is unknown, or a request that has expired, must not keep anyone from a new password. */
async function destinationIn(
  site: Portal,
  ctx: Context,
  parameters: URLSearchParams,
): Promise<Destination | undefined> {
  try {
    return (await readLoginRequest(site, ctx, parameters)).destination;
  } catch (error) {
    if (error instanceof RequestError) return undefined;
    throw error;
  }
}
