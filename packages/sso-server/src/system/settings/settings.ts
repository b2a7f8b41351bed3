// Every setting, with its default and meaning. docs/reference/configuration.md is checked against this.
import proxyAddress from 'proxy-addr';
import { z } from 'zod';
import { DAY, MINUTE } from '../clock.js';
import { accountSettings } from './account-settings.js';
import { organisationSettings } from './organisation-settings.js';
import { outboundSettings } from './outbound-settings.js';
import { realmSettings } from './realm-settings.js';
import { samlSettings } from './saml-settings.js';
import { asPath, count, duration, flag, list, text } from './values.js';

const baseUrl = text
  .refine((value) => {
    const url = URL.parse(value);
    return /^https?:\/\/[^?#@]+$/i.test(value) && url !== null && /^(\/[\w.~-]+)*\/?$/.test(url.pathname);
  }, 'write an http:// or https:// URL with a plain path and no query, such as https://sso.example.org/cas')
  .transform((value): string => new URL(value).href.replace(/\/$/, ''));

const LISTEN = /^(?:\[([\da-f:.]+)\]|([\w.-]+)):(\d{1,5})$/i;
const LISTEN_HINT = 'write host:port, such as 127.0.0.1:8080 or [::]:8080';
const listen = z
  .string({ error: LISTEN_HINT })
  .refine((value) => Number(LISTEN.exec(value)?.[3]) < 65536, LISTEN_HINT)
  .transform((value): { host: string; port: number } => {
    const [, ipv6, host = '', port] = LISTEN.exec(value) ?? [];
    return { host: ipv6 ?? host, port: Number(port) };
  });

const proxies = list.refine((items) => {
  try {
    return Boolean(proxyAddress.compile(items));
  } catch {
    return false;
  }
}, 'list addresses or ranges, such as 127.0.0.1 or 10.0.0.0/8');

const randomKey = text.min(
  32,
  'use at least 32 random characters, such as the output of `openssl rand -hex 32`',
);

const sessions = z.strictObject({
  ticketLifetime: duration
    .refine((value) => value <= 5 * MINUTE, 'CAS allows at most 5m')
    .prefault('30s')
    .describe('How long a service ticket may wait for validation.'),
  idleTimeout: duration
    .prefault('2h')
    .describe('A session unused for this long gives no more tickets. It signs nobody out of an app.'),
  absoluteTimeout: duration
    .prefault('12h')
    .describe('A session ends this long after sign-in, and its apps are told.'),
  rememberMe: flag.prefault(true).describe('Offer "Remember me" on the login form.'),
  rememberMeLifetime: duration
    .refine((value) => value <= 90 * DAY, 'CAS allows at most 90d')
    .prefault('30d')
    .describe('The absolute limit of a remembered session.'),
  maxVisits: count
    .prefault(10_000)
    .describe(
      'Validated tickets that one session keeps. Past it, the oldest visit is ended by a logout message.',
    ),
});

export const settingsSchema = z.strictObject({
  url: baseUrl
    .prefault('http://127.0.0.1:8080')
    .describe('The public base URL. Every route lives under its path.'),
  listen: listen.prefault('127.0.0.1:8080').describe('The address to listen on, as `host:port`.'),
  dataDir: asPath(text.prefault('./data').describe('The folder of the embedded databases.')),
  databaseUrl: text
    .regex(/^postgres(ql)?:\/\//, 'write a postgresql:// URL, or leave it out to use SQLite')
    .optional()
    .describe('PostgreSQL, in place of SQLite.'),
  redisUrl: text
    .regex(
      /^rediss?([+-](sentinel|cluster))?:\/\//,
      'write a redis://, rediss://, redis+sentinel:// or redis+cluster:// URL',
    )
    .optional()
    .describe('Redis, in place of the embedded session store.'),
  redisPrefix: text
    .regex(/^[^{}\s]+$/, 'use no braces or spaces')
    .prefault('hallpass:')
    .describe('Starts every Redis key.'),
  redisCa: asPath(text.optional().describe("A PEM file with the CA of Redis's certificate.")),
  tls: z
    .strictObject({
      cert: asPath(text.optional().describe('A PEM certificate chain, to serve HTTPS directly.')),
      key: asPath(text.optional().describe('Its PEM private key.')),
    })
    .prefault({}),
  ...outboundSettings,
  trustedProxies: proxies.prefault([]).describe('Addresses or ranges whose `X-Forwarded-For` is believed.'),
  secretKey: randomKey
    .optional()
    .describe(
      'Seals TOTP secrets and signing keys. A single server makes `secret.key` in its data folder instead.',
    ),
  metricsToken: randomKey
    .optional()
    .describe('The bearer token for `/metrics`, which is closed without one.'),
  logLevel: z
    .enum(['debug', 'info', 'warn', 'error', 'silent'])
    .prefault('info')
    .describe('`debug`, `info`, `warn`, `error` or `silent`. `debug` logs each request.'),
  organisation: organisationSettings.prefault({}),
  sessions: sessions.prefault({}),
  oidc: z
    .strictObject({
      issuer: baseUrl
        .optional()
        .describe("The OpenID Connect issuer, if not `url`. Set it to take over Apereo's or Keycloak's."),
    })
    .prefault({}),
  audit: z
    .strictObject({ retention: duration.prefault('90d').describe('How long audit events are kept.') })
    .prefault({}),
  saml: samlSettings.prefault({}),
  realms: realmSettings,
  ...accountSettings,
});

export type Settings = z.output<typeof settingsSchema> & {
  /** Where relative paths in `realms` start. */
  baseDir: string;
};

export function isPlainHttpBeyondLoopback(url: string): boolean {
  const { protocol, hostname } = new URL(url);
  return protocol === 'http:' && !isLoopback(hostname);
}

/** False for a cluster node, which keeps everything in PostgreSQL and Redis. */
export function usesDataFolder({ databaseUrl, redisUrl }: Settings): boolean {
  return databaseUrl === undefined || redisUrl === undefined;
}

/** `hostname` is that of a parsed URL. */
export function isLoopback(hostname: string): boolean {
  return /^(127\.[\d.]+|\[::1\]|(.*\.)?localhost)$/i.test(hostname);
}
