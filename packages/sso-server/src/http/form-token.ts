// Binds each form to the browser that it was shown in, against CSRF. Nothing is stored on the server.
import { createHmac, timingSafeEqual } from 'node:crypto';
import type { Context } from 'koa';
import { HOUR } from '../system/clock.js';
import { isIdentifier, newIdentifier } from '../system/identifiers.js';
import type { Site } from './site.js';

const LIFETIME = 4 * HOUR;
const TOKEN = /^LT-([a-z0-9]{1,12})-[a-f0-9]{40}$/;

function tokenFor({ formKey }: Pick<Site, 'formKey'>, browser: string, issued: string): string {
  return `LT-${issued}-${createHmac('sha256', formKey).update(`${browser} ${issued}`).digest('hex').slice(0, 40)}`;
}

/** This browser's identifier. It is given one if it has none. */
export function browserId({ cookies }: Pick<Site, 'cookies'>, ctx: Context): string {
  const known: string | undefined = ctx.state.browserId ?? cookies.browser.read(ctx);
  if (known !== undefined && isIdentifier(known, 'B')) return known;
  const id = newIdentifier('B');
  ctx.state.browserId = id;
  cookies.browser.set(ctx, id);
  return id;
}

/** The value of the hidden field `lt` (§3.5). */
export function formToken(site: Pick<Site, 'clock' | 'cookies' | 'formKey'>, ctx: Context): string {
  return tokenFor(site, browserId(site, ctx), site.clock.now().toString(36));
}

/** Browsers say `same-site` of a sibling subdomain, and `same-origin` of this server's own pages. */
export function isFromAnotherSite(ctx: Context): boolean {
  return /^(cross|same)-site$/.test(ctx.get('Sec-Fetch-Site'));
}

/** False for a form that is too old, or was not shown by this server in this browser. */
export function isOwnForm(
  site: Pick<Site, 'clock' | 'cookies' | 'formKey'>,
  ctx: Context,
  form: URLSearchParams,
): boolean {
  if (isFromAnotherSite(ctx)) return false;
  const [token, issued] = TOKEN.exec(form.get('lt') ?? '') ?? [];
  if (token === undefined || issued === undefined) return false;
  // Both ways, or a clock that was set back would keep a form good for that much longer.
  if (Math.abs(site.clock.now() - Number.parseInt(issued, 36)) > LIFETIME) return false;
  return site.cookies.browser
    .readAll(ctx)
    .some((browser) => timingSafeEqual(Buffer.from(token), Buffer.from(tokenFor(site, browser, issued))));
}
