// The relying app: its options checked, their defaults filled in, and its parts built once.
import { hash } from 'node:crypto';
import { attributeRealm, cacheSubjects, type SubjectCache } from '../authorization/grants.js';
import { createTokenVerifier, type TokenVerifier } from '../cas/access-tokens.js';
import type { CasServer } from '../cas/server.js';
import { ExpiringMap } from '../expiring-map.js';
import { type CookieJar, createCookieJar, type SessionCookie } from '../http/cookies.js';
import type { SessionStore } from '../sessions/contract.js';
import { memoryStore } from '../sessions/memory.js';
import { checkOptions } from './option-checks.js';
import type { SsoOptions } from './options.js';

const MAX_CACHED_COOKIES = 2000;

export interface App {
  readonly options: SsoOptions<unknown>;
  /** `appUrl` with no trailing slash. */
  readonly url: string;
  /** The path of `appUrl`, such as `/wiki`. It is empty for an app at the root. */
  readonly basePath: string;
  /** `appUrl` with one trailing slash. */
  readonly homeUrl: string;
  readonly callbackPath: string;
  readonly callbackUrl: string;
  readonly proxyCallbackPath: string;
  readonly logoutPath: string;
  readonly idleMs: number;
  readonly absoluteMs: number;
  readonly server: CasServer;
  readonly store: SessionStore;
  readonly subjects: SubjectCache;
  readonly cookies: CookieJar;
  /** Session cookies that were read lately, so that their secrets are not hashed at every request. */
  readonly cookieCache: ExpiringMap<SessionCookie>;
  readonly verifyToken: TokenVerifier;
  readonly report: (error: unknown, context: unknown) => void;
  readonly warningsGiven: Set<string>;
}

export function createApp(options: SsoOptions<unknown>): App {
  checkOptions(options);
  const {
    callbackPath = '/callback',
    rolesAttribute = 'roles',
    permissionsAttribute = 'permissions',
  } = options;
  const url = normalize(options.appUrl);
  const homeUrl = `${url}/`;
  const realm = options.realm ?? attributeRealm([rolesAttribute].flat(), [permissionsAttribute].flat());
  const server: CasServer = {
    url: normalize(options.serverUrl),
    backChannelUrl: normalize(options.backChannelUrl ?? options.serverUrl),
    version: options.casVersion ?? 3,
    ca: options.ca,
    timeoutMs: toMs(options.timeoutSeconds ?? 5),
  };
  return {
    options,
    url,
    basePath: url.slice(new URL(url).origin.length),
    homeUrl,
    callbackPath,
    callbackUrl: url + callbackPath,
    proxyCallbackPath: `${callbackPath}/proxy`,
    logoutPath: options.logout?.path ?? '/logout',
    idleMs: toMs(options.idleSeconds ?? 2 * 3600),
    absoluteMs: toMs(options.absoluteSeconds ?? 12 * 3600),
    server,
    store: options.store ?? memoryStore(),
    subjects: cacheSubjects(realm, toMs(options.realmCacheSeconds ?? 60)),
    cookies: createCookieJar(
      options.cookieName ?? `hallpass-${hash('sha256', url).slice(0, 8)}`,
      new URL(url),
    ),
    cookieCache: new ExpiringMap(MAX_CACHED_COOKIES),
    verifyToken: createTokenVerifier(server, [options.tokenAudience ?? [url, homeUrl]].flat()),
    report: reporter(options.onError ?? logError),
    warningsGiven: new Set(),
  };
}

/** The hash differs from app to app, so that apps can share a store without accepting each other's cookies. */
export function digest(app: App, secret: string): string {
  return hash('sha256', `${app.url} ${secret}`, 'base64url');
}

function normalize(url: string): string {
  return new URL(url).href.replace(/\/+$/, '');
}

function toMs(seconds: number): number {
  return Math.ceil(seconds * 1000);
}

/** `onError` may itself fail, which must not change the answer or end the process. */
function reporter(onError: App['report']): App['report'] {
  return (error: unknown, context: unknown): void => {
    new Promise((resolve) => resolve(onError(error, context))).catch(logError);
  };
}

function logError(error: unknown): void {
  console.error('@hallpass/sso-client:', error);
}
