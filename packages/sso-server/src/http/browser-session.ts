// Ties sessions to the browser's cookies.
import type { Context } from 'koa';
import type { Proof } from '../accounts/sign-in.js';
import type { Login, SessionSecrets } from '../login/login.js';
import { openSession } from '../login/open-session.js';
import type { Site } from './site.js';

export function secretsOf({ cookies }: Site, ctx: Context): SessionSecrets {
  return { tgt: cookies.session.read(ctx), presence: cookies.presence.read(ctx) };
}

export async function openBrowserSession(
  site: Site,
  ctx: Context,
  proof: Proof,
  choices: { rememberMe: boolean; warn: boolean },
): Promise<Login> {
  const { cookies, settings } = site;
  const login = await openSession(site, proof, {
    address: site.addressOf(ctx),
    userAgent: ctx.get('User-Agent'),
    rememberMe: choices.rememberMe && settings.sessions.rememberMe,
    warn: choices.warn,
    previousTgt: cookies.session.read(ctx),
  });
  if (login.presence === undefined) {
    cookies.session.set(ctx, login.tgt);
  } else {
    cookies.session.set(ctx, login.tgt, settings.sessions.rememberMeLifetime);
    cookies.presence.set(ctx, login.presence);
  }
  return login;
}

/** Without the browser cookie, "Back" cannot post a login form from before the logout again (§3.5). */
export function forgetBrowserSession({ cookies }: Site, ctx: Context): void {
  cookies.session.clear(ctx);
  cookies.presence.clear(ctx);
  cookies.browser.clear(ctx);
}
