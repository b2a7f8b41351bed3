// The links that show a page again in another language.
import type { Context } from 'koa';
import { LANGUAGE_PARAMETER, type OfferedLanguage } from './languages.js';
import type { Site } from './site.js';

export interface LanguageLink extends OfferedLanguage {
  url: string;
}

/** A GET of one of these only shows a page. Elsewhere it may spend a code, or sign someone out. */
const REPEATABLE = /^\/(login\/?$|account(\/|$))/;

/**
 * The login form's hidden fields hold all of the app's request, however it came. Any other answer to a POST has no
 * links, nor has a pending step: leaving would lose what is half done, or codes that are shown once.
 */
export function languageLinks(
  { basePath, languages }: Pick<Site, 'basePath' | 'languages'>,
  ctx: Context,
  { isLoginForm, hidden }: { isLoginForm: boolean; hidden: [string, string][] },
): LanguageLink[] {
  const isRepeatable =
    ctx.method === 'GET' &&
    !hidden.some(([name]) => name === 'pending') &&
    ctx.path.startsWith(basePath) &&
    REPEATABLE.test(ctx.path.slice(basePath.length));
  if (languages.offered.length < 2 || !(isLoginForm || isRepeatable)) return [];
  const path = isLoginForm ? `${basePath}/login` : ctx.path;
  const query = new URLSearchParams(isLoginForm ? hidden : ctx.querystring);
  return languages.offered.map((language) => {
    query.set(LANGUAGE_PARAMETER, language.tag);
    return { ...language, url: `${path}?${query}` };
  });
}
