// Refuses options that are misspelt or of the wrong kind, naming the option and the fix.
import { readPath } from '../authorization/request-path.js';
import { ConfigurationError } from '../errors.js';
import { isRecord } from '../is-record.js';
import { LOGOUT_SCOPES, type LogoutOptions, type SsoOptions } from './options.js';

type OptionCheck = readonly [accepts: (value: unknown) => boolean, expected: string];

const isText = (value: unknown): value is string => typeof value === 'string' && value !== '';
const isFunction = (value: unknown): boolean => typeof value === 'function';
const isPath = (value: unknown): value is string => isText(value) && readPath(value) !== undefined;
const isNumber = (value: unknown): value is number => Number.isFinite(value);
const isPem = (value: unknown): boolean => String(value).includes('-----BEGIN ');
const isListOf = (value: unknown, accepts: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.length > 0 && value.every(accepts);
const isUrl = (value: unknown): value is string =>
  isText(value) && /^https?:\/\//i.test(value.trim()) && URL.canParse(value);
const oneOf = (...values: unknown[]): OptionCheck => [
  (value) => values.includes(value),
  `one of ${values.join(', ')}`,
];

const STORE_METHODS = ['add', 'touch', 'end', 'holdProxyGrant', 'takeProxyGrant'];

const baseUrl: OptionCheck = [
  (value) => isUrl(value) && !/[?#]|\/\/[^/]*@/.test(value),
  'an http(s) URL with no query, fragment or password, such as https://example.test/path',
];
const route: OptionCheck = [
  (value) => isPath(value) && /^[^?]*[^?/]$/.test(value),
  'a plain path, such as /auth/back',
];
const flag: OptionCheck = [(value) => typeof value === 'boolean', 'true or false'];
const seconds: OptionCheck = [(value) => isNumber(value) && value > 0, 'a number of seconds above 0'];
const names: OptionCheck = [
  (value) => isText(value) || isListOf(value, isText),
  'a string, or an array of strings',
];
const hook: OptionCheck = [isFunction, 'a function'];

const CHECKS: Record<keyof SsoOptions<unknown>, OptionCheck> = {
  serverUrl: baseUrl,
  appUrl: baseUrl,
  rules: [(value) => value !== null, '[pattern, chain] pairs, or ini text'],
  filters: [(value) => isRecord(value) && Object.values(value).every(isFunction), 'an object of functions'],
  casVersion: oneOf(1, 2, 3),
  backChannelUrl: baseUrl,
  ca: [(value) => isListOf([value].flat(), isPem), "a PEM file's contents, not its name"],
  timeoutSeconds: seconds,
  allowInsecureHttp: flag,
  proxyStripsPath: flag,
  opaquePaths: [(value) => isListOf(value, isPath), "path patterns, such as ['/packages/**']"],
  webSocketOrigins: [
    (value) => isListOf(value, (origin) => isUrl(origin) && new URL(origin).origin === origin),
    "origins with no path, such as ['https://app.example.test']",
  ],
  callbackPath: route,
  successUrl: [isPath, 'a path in this app, such as /dashboard'],
  logout: [isRecord, 'an object with path, scope or returnTo'],
  unauthorizedUrl: [(value) => isPath(value) || isUrl(value), 'a path in this app, or an http(s) URL'],
  rolesAttribute: names,
  permissionsAttribute: names,
  realm: hook,
  realmCacheSeconds: [(value) => isNumber(value) && value >= 0, 'a number of seconds, or 0 for no cache'],
  store: [
    (value) => isRecord(value) && STORE_METHODS.every((method) => isFunction(value[method])),
    'memoryStore(), redisStore(client) or another SessionStore',
  ],
  idleSeconds: seconds,
  absoluteSeconds: seconds,
  cookieName: [(value) => isText(value) && /^[a-z\d][\w-]*$/i.test(value), 'letters, digits, "-" and "_"'],
  gatewaySeconds: seconds,
  tokenAudience: names,
  requestProxyTickets: flag,
  proxyChains: [
    (value) => isListOf(value, (chain) => isListOf(chain, isUrl)),
    "arrays of URLs, such as [['https://portal.example.test/callback/proxy']]",
  ],
  onLogin: hook,
  onLogout: hook,
  onDenied: hook,
  onError: hook,
};

const LOGOUT_CHECKS: Record<keyof LogoutOptions, OptionCheck> = {
  path: route,
  scope: oneOf(...LOGOUT_SCOPES),
  returnTo: [isPath, 'a path in this app, such as /goodbye'],
};

export function checkOptions(options: SsoOptions<unknown>): void {
  for (const name of ['serverUrl', 'appUrl'] as const) {
    if (options?.[name] === undefined) {
      throw new ConfigurationError(`${name} is required: give ${baseUrl[1]}`);
    }
  }
  checkEach(options, CHECKS, '');
  checkLogoutOptions(options.logout ?? {});

  for (const name of ['serverUrl', 'appUrl', 'backChannelUrl'] as const) {
    const url = options[name];
    if (url === undefined || options.allowInsecureHttp || isSafe(new URL(url))) continue;
    throw new ConfigurationError(`${name}: ${url} is plain HTTP: use https://, or set allowInsecureHttp`);
  }
  if (options.casVersion === 1 && (options.requestProxyTickets || options.proxyChains)) {
    throw new ConfigurationError('casVersion: CAS 1 has no proxy tickets: use 2 or 3');
  }
}

export function checkLogoutOptions(options: LogoutOptions): void {
  checkEach(options, LOGOUT_CHECKS, 'logout.');
}

function checkEach(options: object, checks: Record<string, OptionCheck>, prefix: string): void {
  for (const [name, value] of Object.entries(options)) {
    const check = Object.hasOwn(checks, name) ? checks[name] : undefined;
    if (check === undefined) {
      throw new ConfigurationError(
        `${prefix}${name} is not an option: use one of ${Object.keys(checks).join(', ')}`,
      );
    }
    const [accepts, expected] = check;
    if (value !== undefined && !accepts(value)) {
      throw new ConfigurationError(`${prefix}${name}: give ${expected}`);
    }
  }
}

function isSafe({ protocol, hostname }: URL): boolean {
  return protocol === 'https:' || /^(?:(?:.+\.)?localhost|127(?:\.\d+){3}|\[::1\])$/.test(hostname);
}
