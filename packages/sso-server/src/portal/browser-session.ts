// Ties sessions to the browser's cookies.
import type { Context } from 'koa';
import { methodsOf, methodsToStore } from '../directory/services/assurance.js';
import type { Site } from '../http/site.js';
import type { Login, SessionSecrets } from '../sessions/login.js';
import { openSession } from '../sessions/open-session.js';
import { replaceTgt } from '../sessions/replace-tgt.js';
import type { Proof } from '../sessions/sign-in.js';
import { attachSession, passOnSignIns, type Relayed } from '../sessions/upstream-sign-ins.js';
import { upstreamRealms } from '../system/settings/upstream-settings.js';

/** What the session is to be like: mostly, what was ticked on the login form. */
export interface Choices {
  rememberMe: boolean;
  warn: boolean;
  /** In place of the form, for someone who signed in at another provider. */
  relayed?: Relayed | undefined;
}

export function secretsOf({ cookies }: Pick<Site, 'cookies'>, ctx: Context): SessionSecrets {
  return { tgt: cookies.session.read(ctx), stillOpen: cookies.stillOpen.read(ctx) };
}

export async function openBrowserSession(
  site: Site,
  ctx: Context,
  proof: Proof,
  choices: Choices,
): Promise<Login> {
  const { cookies, settings } = site;
  const { relayed } = choices;
  const login = await openSession(site, proof, {
    address: site.addressOf(ctx),
    userAgent: ctx.get('User-Agent'),
    rememberMe: choices.rememberMe && settings.sessions.rememberMe,
    warn: choices.warn,
    previousTgt: cookies.session.read(ctx),
    relayed,
  });
  if (relayed) await attachSession(site, relayed, login.session);
  if (login.stillOpen === undefined) {
    cookies.session.set(ctx, login.tgt);
  } else {
    cookies.session.set(ctx, login.tgt, settings.sessions.rememberMeLifetime);
    cookies.stillOpen.set(ctx, login.stillOpen);
  }
  return relayed?.isFresh === false ? { ...login, isUnproved: true } : login;
}

/**
 * For a person who has just changed their own password or second factor. The change gave their account a new `stamp`,
 * which ends all their sessions, so this browser gets a new one with the choices of the old.
 */
export async function restartBrowserSession(
  site: Site,
  ctx: Context,
  { account, session }: Login,
  { stamp, secondFactor }: { stamp: string; secondFactor: boolean },
): Promise<void> {
  // Without its second factor, the session has only its first proof to show.
  const methods = methodsOf(session).slice(0, secondFactor ? undefined : 1);
  const proof = { account: { ...account, stamp }, secondFactor, methods };
  const restarted = await openBrowserSession(site, ctx, proof, {
    rememberMe: session.presence !== null,
    warn: session.warn,
  });
  await passOnSignIns(site, session, restarted.session);
}

/** The session gets a new TGT, and keeps its visits and its times. Undefined if it has ended meanwhile. */
export async function addSecondFactor(
  site: Pick<Site, 'clock' | 'cookies' | 'settings' | 'stores'>,
  ctx: Context,
  login: Login,
  proved: readonly string[],
): Promise<Login | undefined> {
  const methods = [...new Set([...methodsOf(login.session), ...proved])];
  const session = {
    ...login.session,
    secondFactor: true,
    methods: methodsToStore({ methods, secondFactor: true }),
  };
  const tgt = await replaceTgt(site, login.tgt, session);
  if (tgt === undefined) return undefined;
  const lifetime = session.presence === null ? undefined : session.expiresAt - site.clock.now();
  site.cookies.session.set(ctx, tgt, lifetime);
  return { ...login, tgt, session };
}

/** The browser cookie goes too, so that the Back button cannot post an earlier login form again (§3.5). */
export function forgetBrowserSession(
  { cookies, settings }: Pick<Site, 'cookies' | 'settings'>,
  ctx: Context,
): void {
  if (upstreamRealms(settings).length > 0) cookies.signedOut.set(ctx, 'true');
  cookies.session.clear(ctx);
  cookies.stillOpen.clear(ctx);
  cookies.browser.clear(ctx);
}
