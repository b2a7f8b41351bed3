// Renders a view inside a layout, with the headers that every page needs.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ejs from 'ejs';
import type { Context } from 'koa';
import { packageFile } from '../system/package-file.js';
import { contactOf, mentionsAdministrator } from './contact.js';
import { formToken } from './form-token.js';
import { languageLinks } from './language-switch.js';
import type { Words } from './messages.js';
import type { Site } from './site.js';

export interface PageData {
  /** A message key. */
  title: string;
  /** A view that gets the page's own data, and its HTML as `content`. */
  layout?: string;
  /** Stylesheets in public/, besides hallpass.css. */
  styles?: string[];
  /** Other hosts whose images the operator has put on this page. */
  imageOrigins?: string[];
  [name: string]: unknown;
}

const VIEWS = fileURLToPath(packageFile('views/'));

/** There is no `form-action`: Chromium applies it to the redirects after a login too, and an app may redirect anywhere. */
function contentPolicy(imageOrigins: string[] = []): string {
  const images = ["'self'", 'data:', ...new Set(imageOrigins)].join(' ');
  return `default-src 'none'; style-src 'self'; script-src 'self'; img-src ${images}; base-uri 'none'; frame-ancestors 'none'`;
}

const PAGE_HEADERS = {
  'X-Frame-Options': 'DENY',
  'Referrer-Policy': 'strict-origin',
  Vary: 'Accept-Language',
};

const templates = new Map<string, ejs.TemplateFunction>();

function render(view: string, locals: object): string {
  const filename = `${VIEWS}${view}.ejs`;
  const template =
    templates.get(view) ??
    ejs.compile(readFileSync(filename, 'utf8'), { filename, root: VIEWS, cache: true });
  templates.set(view, template);
  return template(locals);
}

/** Besides `data`, views get `t`, `language`, `base`, `organisation`, `timeZone`, `asset(name)` and `formToken()`. */
export function renderPage(
  site: Site,
  ctx: Context,
  view: string,
  data: PageData,
  status: number = 200,
): void {
  const { languages } = site;
  const wanted = languages.of(ctx);
  // Most languages leave the console out, and a page with three words in one of them is an English page.
  const language = data.title.startsWith('admin.') && !languages.has(wanted, data.title) ? 'en' : wanted;
  const translate = languages.translator(language);
  const isLoginForm = view === 'login';
  const { organisation } = site.settings;
  const said: string[] = [];
  const locals = {
    styles: [],
    ...data,
    language,
    t(key: string, words?: Words): string {
      said.push(key);
      return translate(key, words);
    },
    base: site.basePath,
    organisation: organisation.name,
    timeZone: organisation.timeZone,
    asset: site.assets.urlOf,
    formToken: (): string => formToken(site, ctx),
  };
  const content = render(view, locals);
  const hidden = Array.isArray(data.hidden) ? data.hidden : [];
  const frame = {
    logo: site.assets.logoUrl,
    darkLogo: site.assets.darkLogoUrl,
    ownStyles: site.assets.ownStyles,
    showName: organisation.showName,
    announcement: isLoginForm ? organisation.notice : undefined,
    contact: organisation.contact && said.some(mentionsAdministrator) && contactOf(organisation.contact),
    footerLinks: organisation.links,
    direction: languages.offered.find(({ tag }) => tag === language)?.direction ?? 'ltr',
    languageLinks: languageLinks(site, ctx, { isLoginForm, hidden }),
  };
  languages.remember(ctx);
  ctx.status = status;
  ctx.set(PAGE_HEADERS);
  ctx.set('Content-Security-Policy', contentPolicy(data.imageOrigins));
  ctx.type = 'html';
  ctx.body = render(data.layout ?? 'layout', { ...locals, ...frame, content });
}

/** 303 after a POST, so that the browser never sends the form onward (§2.2.4). */
export function redirect(ctx: Context, url: string): void {
  ctx.status = ctx.method === 'POST' ? 303 : 302;
  // Koa's own redirect would respell the URL, and the app must get it back as it wrote it.
  ctx.set('Location', headerSafe(url));
  ctx.body = '';
}

export function headerSafe(url: string): string {
  return url.replace(/[^!-~]+/g, encodeURIComponent);
}
