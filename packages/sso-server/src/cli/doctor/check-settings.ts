// What can be checked without opening a store: the URL, the environment, the certificate and the branding.
import { X509Certificate } from 'node:crypto';
import { isIP } from 'node:net';
import { resolve } from 'node:path';
import type { Finding } from '../../admin/health/finding.js';
import { loadAssets } from '../../http/assets.js';
import { namesHost } from '../../http/certificate-reload.js';
import { loadLanguages } from '../../http/languages.js';
import { type Clock, DAY } from '../../system/clock.js';
import { readTls } from '../../system/settings/setting-files.js';
import { settingKeys } from '../../system/settings/setting-keys.js';
import { isLoopback, isPlainHttpBeyondLoopback, type Settings } from '../../system/settings/settings.js';

const RENEW_WITHIN = 14 * DAY;

/** `fromLoading` holds the warnings that came with the settings. */
export function checkSettings(settings: Settings, env: NodeJS.ProcessEnv, fromLoading: string[]): Finding[] {
  const { url, tls, trustedProxies, databaseUrl, redisUrl } = settings;
  const warnings = [...fromLoading];
  const known = new Set(['SSO_CONFIG', ...settingKeys.map(({ variable }) => variable)]);
  for (const name of Object.keys(env)) {
    if (!name.startsWith('SSO_') || known.has(name)) continue;
    warnings.push(
      `${name} is not a setting, so it has no effect unless a realm reads it. Check its spelling.`,
    );
  }
  if (isPlainHttpBeyondLoopback(url)) {
    warnings.push(
      `${url} is plain HTTP, so passwords travel unencrypted. Serve HTTPS, and set SSO_URL to match.`,
    );
  }
  if (missesListener(settings)) {
    warnings.push(
      `Nothing will answer at ${url} unless a proxy does, as the server listens on port ${settings.listen.port}. Make SSO_URL and SSO_LISTEN agree.`,
    );
  }
  if (url.startsWith('https:') && tls.cert === undefined && trustedProxies.length === 0) {
    warnings.push(
      'A proxy ends TLS, but SSO_TRUSTED_PROXIES does not list it, so all users share its address in throttling.',
    );
  }
  if ((databaseUrl === undefined) !== (redisUrl === undefined)) {
    warnings.push(
      'Only one of SSO_DATABASE_URL and SSO_REDIS_URL is set. That suits one node; several nodes need both.',
    );
  }
  for (const realm of settings.realms) {
    if (!('watchEvery' in realm) || realm.administers !== undefined) continue;
    warnings.push(
      `The realm "${realm.name}" can make administrators of Hallpass: anyone to whom it gives the permission * or sso:*, or a group or role ` +
        'named like an administrator role here, such as "admin". Set "administers: false" on the realm, or "administers: true" if you mean that.',
    );
  }
  return [
    { topic: 'settings', level: 'ok', message: summaryOf(settings, env.SSO_CONFIG) },
    ...warnings.map((message): Finding => ({ topic: 'settings', level: 'warning', message })),
  ];
}

/** Plain HTTP on loopback is a trial with no proxy as a rule, so the URL should have the listener's port. */
function missesListener({ url, listen, trustedProxies }: Settings): boolean {
  if (trustedProxies.length > 0) return false;
  const { protocol, hostname, port } = new URL(url);
  return protocol === 'http:' && isLoopback(hostname) && Number(port || 80) !== listen.port;
}

/** The commonest mistake is to run a command with other settings than the server's, which only the operator can see. */
function summaryOf({ url, listen: { host, port } }: Settings, file: string | undefined): string {
  const source = file
    ? `${resolve(file)} and the environment`
    : 'the environment alone, as SSO_CONFIG is not set';
  const address = `${isIP(host) === 6 ? `[${host}]` : host}:${port}`;
  return `Read from ${source}. The public URL is ${url}, and the address to listen on is ${address}.`;
}

export async function checkBranding({ url, organisation }: Settings): Promise<Finding[]> {
  await loadAssets('', organisation);
  await loadLanguages({ url, organisation });
  return [];
}

export async function checkTls(settings: Settings, clock: Clock): Promise<Finding[]> {
  const finding = (level: Finding['level'], message: string): Finding[] => [{ topic: 'tls', level, message }];
  const pair = await readTls(settings);
  if (pair === undefined) return [];

  const certificate = new X509Certificate(pair.cert);
  const { hostname } = new URL(settings.url);
  const left = Date.parse(certificate.validTo) - clock.now();
  if (!namesHost(certificate, hostname)) {
    return finding(
      'problem',
      `The certificate is for ${certificate.subjectAltName ?? certificate.subject}, not ${hostname}. Change it, or SSO_URL.`,
    );
  }
  if (clock.now() < Date.parse(certificate.validFrom))
    return finding(
      'problem',
      `The certificate is not valid until ${certificate.validFrom}. Check this machine's clock, or use another certificate until then.`,
    );
  if (left <= 0)
    return finding(
      'problem',
      `The certificate expired on ${certificate.validTo}. Renew it, and send the server SIGHUP.`,
    );
  if (left < RENEW_WITHIN)
    return finding(
      'warning',
      `The certificate expires on ${certificate.validTo}. Renew it, and send the server SIGHUP.`,
    );
  return finding('ok', `The certificate is valid until ${certificate.validTo}.`);
}
