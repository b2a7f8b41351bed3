// A browser without JavaScript: it keeps cookies, follows redirects and submits forms.
import { type Cookie, CookieJar } from 'tough-cookie';
import { findForm, type Page, toPage } from './page.js';
import { type Outgoing, send } from './send.js';

export { type Form, findForm, type Page } from './page.js';

const MAX_REDIRECTS = 20;

/** A list repeats the field; undefined removes it. */
export type Fields = Record<string, string | string[] | undefined>;

export interface BrowserOptions {
  /** A certificate authority to trust, as PEM text. */
  ca?: string;
  /** Sent with every request. */
  headers?: Record<string, string>;
  /** Whether to follow redirects (default: yes), or a test of each target. */
  follow?: boolean | ((target: string) => boolean);
}

export interface FetchOptions extends Outgoing, BrowserOptions {
  /** Sent as a POST form. */
  form?: Fields | URLSearchParams;
}

export interface Browser {
  fetch(url: string, options?: FetchOptions): Promise<Page>;
  /** Submits a form of `page` with its hidden inputs and `fields`. */
  submit(page: Page, fields?: Fields, options?: FetchOptions & { selector?: string }): Promise<Page>;
  /** The cookies that a request to `url` would carry. */
  cookies(url: string): Cookie[];
  /** Closes and reopens the browser: cookies with no expiry are lost. */
  reopen(): void;
  jar: CookieJar;
}

function withFields(base: URLSearchParams, fields: Fields): URLSearchParams {
  const merged = new URLSearchParams(base);
  for (const [name, value = []] of Object.entries(fields)) {
    merged.delete(name);
    for (const one of [value].flat()) merged.append(name, one);
  }
  return merged;
}

function asPost({ form, ...options }: FetchOptions): FetchOptions {
  if (form === undefined) return options;
  const fields = form instanceof URLSearchParams ? form : withFields(new URLSearchParams(), form);
  const headers = { 'content-type': 'application/x-www-form-urlencoded', ...options.headers };
  return { method: 'POST', ...options, headers, body: fields.toString() };
}

export function createBrowser(defaults: BrowserOptions = {}): Browser {
  const jar = new CookieJar(undefined, { rejectPublicSuffixes: false });

  async function visit(url: string, options: FetchOptions, earlier: string[]): Promise<Page> {
    const { follow = true, ...outgoing } = { ...defaults, ...options };
    const cookie = jar.getCookieStringSync(url);
    const headers = {
      accept: 'text/html,*/*',
      ...(cookie && { cookie }),
      ...defaults.headers,
      ...options.headers,
    };
    const reply = await send(url, { ...outgoing, headers });
    for (const line of reply.headers.getSetCookie()) jar.setCookieSync(line, url, { ignoreError: true });

    const page = toPage({ ...reply, url, trail: [...earlier, url] });
    if (!page.location || !(typeof follow === 'function' ? follow(page.location) : follow)) return page;
    if (earlier.length >= MAX_REDIRECTS) throw new Error(`Redirect loop:\n${page.trail.join('\n')}`);
    if (page.status >= 307) return visit(page.location, options, page.trail);
    const { 'content-type': _type, origin: _origin, ...kept } = options.headers ?? {};
    return visit(page.location, { ...options, method: 'GET', body: undefined, headers: kept }, page.trail);
  }

  return {
    jar,
    fetch: (url, options = {}) => visit(url, asPost(options), []),
    submit: async (page, fields = {}, { selector, ...options } = {}) => {
      const form = findForm(page, Object.keys(fields), selector);
      const values = withFields(form.fields, fields);
      if (form.method === 'GET') return visit(new URL(`?${values}`, form.action).href, options, []);
      const headers = { origin: new URL(page.url).origin, ...options.headers };
      return visit(form.action, asPost({ ...options, headers, form: values }), []);
    },
    cookies: (url) => jar.getCookiesSync(url),
    reopen: () => {
      const cookies = jar.serializeSync()?.cookies ?? [];
      for (const { domain, path, key, expires, maxAge } of cookies) {
        if (expires === undefined && maxAge === undefined) {
          jar.store.removeCookie(String(domain), String(path), String(key), () => {});
        }
      }
    },
  };
}
