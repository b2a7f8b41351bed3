// What the forms under /account have in common: they are shown by GET, act on POST, and come back with a problem.
import type Router from '@koa/router';
import type { Context } from 'koa';
import { readForm, readQuery } from '../../http/form.js';
import { isOwnForm } from '../../http/form-token.js';
import type { Words } from '../../http/messages.js';
import { type PageData, redirect } from '../../http/pages.js';
import type { Site } from '../../http/site.js';
import type { Letter } from '../../system/send-mail.js';
import { type FormError, formError, renderForm } from '../form-errors.js';
import type { Compose, OwnPurpose } from './mail-links.js';

export interface FormPage {
  /** It gets the posted form as `typed`, to keep what was entered. */
  view: string;
  data: PageData;
  /** Gives the problem to show the form again with, or undefined when it has answered the request itself. */
  act(form: URLSearchParams): Promise<FormError | undefined>;
}

export function formRoute(router: Router, name: string, page: (ctx: Context) => Promise<void>): void {
  router.register(`/account/${name}`, ['GET', 'POST'], page);
}

export async function serveForm(site: Site, ctx: Context, { view, data, act }: FormPage): Promise<void> {
  const show = (typed: URLSearchParams, failure?: FormError): void =>
    renderForm(site, ctx, view, { ...data, typed }, failure);
  if (ctx.method !== 'POST') return show(new URLSearchParams());
  const form = await readForm(ctx);
  const failure = isOwnForm(site, ctx, form) ? await act(form) : formError('form-expired');
  if (failure) show(form, failure);
}

/** The forms have no `action`, so a POST has the query of the page too. */
export function queryValue(ctx: Context, name: string): string {
  return readQuery(ctx).get(name) ?? '';
}

/** A page with the messages `NAME.title` and `NAME.text`, and one link: `NAME.link`, to a path under the base URL. */
export function showOutcome(
  site: Site,
  ctx: Context,
  name: string,
  path: string,
  words: Words = {},
): undefined {
  renderForm(site, ctx, 'account/outcome', { title: `${name}.title`, name, path, words });
  return undefined;
}

/** /account then shows the message `done.NAME`. */
export function backToAccount(site: Pick<Site, 'basePath'>, ctx: Context, done?: string): undefined {
  redirect(ctx, `${site.basePath}/account${done ? `?done=${done}` : ''}`);
  return undefined;
}

export function composer(
  { settings, languages }: Pick<Site, 'settings' | 'languages'>,
  ctx: Context,
  purpose: OwnPurpose,
): Compose {
  const t = languages.translator(languages.of(ctx));
  return (given: Words): Letter => {
    const words = { ...given, organisation: settings.organisation.name };
    return { subject: t(`mail.${purpose}.subject`, words), text: t(`mail.${purpose}.text`, words) };
  };
}
