// The parameters of a request that an app sends through the browser, by GET or by POST.
import type { Context } from 'koa';
import { readForm, readQuery } from '../../http/form.js';
import { redirect } from '../../http/pages.js';
import type { Site } from '../../http/site.js';

/** Undefined if it has answered. A POST from another site comes without the session cookie, which a GET does bring. */
export async function readBrowserParameters(
  { cookies }: Pick<Site, 'cookies'>,
  ctx: Context,
): Promise<URLSearchParams | undefined> {
  if (ctx.method !== 'POST') return readQuery(ctx);
  const form = await readForm(ctx);
  if (cookies.session.read(ctx) !== undefined) return form;
  redirect(ctx, `${ctx.path}?${form}`);
  return undefined;
}
