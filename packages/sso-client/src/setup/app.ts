// The relying app: its options checked, their defaults filled in, and its parts built once.
import { hash } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { segmentsOf } from '../authorization/ant-path.js';
import { attributeRealm, cacheSubjects, type SubjectCache } from '../authorization/grants.js';
import { createTokenVerifier, type TokenVerifier } from '../cas/access-tokens.js';
import type { CasServer } from '../cas/server.js';
import { ExpiringMap } from '../expiring-map.js';
import { type CookieJar, createCookieJar, type SessionCookie } from '../http/cookies.js';
import { type FullStore, hasExtras, type Session, type SessionStore } from '../sessions/contract.js';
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
  readonly successPath: string;
  /** The patterns of `opaquePaths`, in segments. */
  readonly opaquePaths: readonly (readonly string[])[];
  readonly idleMs: number;
  readonly absoluteMs: number;
  readonly server: CasServer;
  readonly store: SessionStore;
  /** The same store, if it has the optional methods. */
  readonly fullStore: FullStore | undefined;
  /** The renewals that this process has under way, by the key of the revoked session. */
  readonly renewals: Map<string, Promise<Session | undefined>>;
  /** What each open WebSocket does when this process ends or revokes a session, by the session's key. */
  readonly sessionEvents: EventEmitter<Record<string, []>>;
  readonly realmCacheMs: number;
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
  const store = options.store ?? memoryStore();
  const realmCacheMs = toMs(options.realmCacheSeconds ?? 60);
  return {
    options,
    url,
    basePath: url.slice(new URL(url).origin.length),
    homeUrl,
    callbackPath,
    callbackUrl: url + callbackPath,
    proxyCallbackPath: `${callbackPath}/proxy`,
    logoutPath: options.logout?.path ?? '/logout',
    successPath: options.successUrl ?? '/',
    opaquePaths: options.opaquePaths?.map(segmentsOf) ?? [],
    idleMs: toMs(options.idleSeconds ?? 2 * 3600),
    absoluteMs: toMs(options.absoluteSeconds ?? 12 * 3600),
    server,
    store,
    fullStore: hasExtras(store) ? store : undefined,
    renewals: new Map(),
    sessionEvents: new EventEmitter<Record<string, []>>().setMaxListeners(0),
    realmCacheMs,
    subjects: cacheSubjects(realm, realmCacheMs),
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
