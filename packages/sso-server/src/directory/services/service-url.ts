// Reads service URLs one way, for the registry, for validation and for redirects.

export interface ServiceUrl {
  /** As the client wrote it. */
  text: string;
  origin: string;
  /** Without `;jsessionid`, and with percent-escapes in one spelling. */
  path: string;
  /** With its "?", or empty. */
  search: string;
}

/** Browsers drop or rewrite these, so a URL that holds one may not lead where it seems to. */
const MISLEADING = /\p{Cc}|\p{Cs}|^[^?#]*\\|^[^/]*\/\/[^/?#]*@| $/u;
/** Some servers decode `%2f` or drop `;x` before they resolve "..". */
const DOT_SEGMENT = /^[^?#]*(?:\/|%2f|%5c)(?:\.|%2e){1,2}(?:$|[/;?#]|%2f|%5c|%3b)/i;
/** A URL parser escapes some of these and leaves others, and clients differ in the same way. */
const PATH_SPELLING = /%[\da-f]{2}|[^\w.~/%-]/gi;

function oneSpelling(piece: string): string {
  const code = piece.length === 1 ? piece.charCodeAt(0) : Number.parseInt(piece.slice(1), 16);
  const character = String.fromCharCode(code);
  return /[\w.~!$&'()*+,=:@;-]/.test(character)
    ? character
    : `%${code.toString(16).padStart(2, '0').toUpperCase()}`;
}

/** Undefined unless it is an http or https URL that every reader takes the same way. */
export function parseServiceUrl(text: string): ServiceUrl | undefined {
  if (!/^https?:\/\/[^/]/i.test(text) || MISLEADING.test(text) || DOT_SEGMENT.test(text)) return undefined;
  const url = URL.parse(text);
  if (url === null) return undefined;
  const path = url.pathname.replace(/;jsessionid=[^/;]*/gi, '').replace(PATH_SPELLING, oneSpelling);
  return { text, origin: url.origin, path, search: url.search };
}

export function segmentsOf(url: ServiceUrl): string[] {
  return url.path.split('/').filter((segment) => segment !== '');
}

/** The URL as the laxest web server reads it: blind to case, `;parameters`, doubled slashes and `%2F`. */
export function laxReading(url: ServiceUrl): ServiceUrl {
  return {
    ...url,
    path: url.path
      .replace(/%2F|%5C/g, '/')
      .replace(/;[^/]*/g, '')
      .replace(/\/+/g, '/')
      .toLowerCase(),
  };
}

/** Two registered URLs with one key cover the same URLs. */
export function registeredKey(text: string): string | undefined {
  const url = parseServiceUrl(text);
  return url && [url.origin, ...segmentsOf(url)].join('/');
}

export function registeredUrlProblem(text: string): string | undefined {
  if (parseServiceUrl(text) === undefined) {
    return 'write a whole http:// or https:// URL, such as https://app.example.org/, with no user name, "\\" or ".."';
  }
  if (/[?#]/.test(text))
    return 'leave out the query and the fragment: a URL covers all that is under its path';
  if (text.includes('*'))
    return 'a URL takes no "*", as it covers all that is under its path; use "pattern" for more';
  return undefined;
}

/** Whether `url` has the origin of `registered`, and a path under its path by whole segments. */
export function isUnder(url: ServiceUrl, registered: string): boolean {
  const key = registeredKey(registered);
  return key !== undefined && `${[url.origin, ...segmentsOf(url)].join('/')}/`.startsWith(`${key}/`);
}

function comparable({ origin, path, search }: ServiceUrl): string {
  const query = new URLSearchParams(search);
  query.sort();
  return `${origin}${path}?${query}`;
}

/** Clients spell one URL differently at login and at validation. Case matters in the path and the query. */
export function isSameService(first: string, second: string): boolean {
  if (first === second) return true;
  const [a, b] = [parseServiceUrl(first), parseServiceUrl(second)];
  return a !== undefined && b !== undefined && comparable(a) === comparable(b);
}

export function withoutFragment(text: string): string {
  const at = text.indexOf('#');
  return at === -1 ? text : text.slice(0, at);
}

/** Adds to the query, before any fragment, and leaves the rest as it was written. */
export function withQuery(text: string, query: string): string {
  const head = withoutFragment(text);
  const separator = !head.includes('?') ? '?' : /[?&]$/.test(head) ? '' : '&';
  return head + separator + query + text.slice(head.length);
}
