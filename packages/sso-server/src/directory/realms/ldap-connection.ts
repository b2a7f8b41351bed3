// Connections to a directory. Each serves one question: ldapts would reopen a lost one with no StartTLS and no bind.
import { isIP } from 'node:net';
import { resolve } from 'node:path';
import type { ConnectionOptions } from 'node:tls';
import { Client, NoSuchObjectError, ResultCodeError } from 'ldapts';
import { InputError } from '../../system/errors.js';
import { readText } from '../../system/files/read-text.js';
import type { SettingsOf } from '../../system/settings/realm-settings.js';
import { REALM_DEADLINE } from './guard.js';

export type Connect = <T>(work: (client: Client) => Promise<T>) => Promise<T>;

export async function ldapConnector(settings: SettingsOf<'ldap'>, baseDir: string): Promise<Connect> {
  const { startTls, caFile } = settings;
  const [url = ''] = settings.url;
  const { protocol, hostname } = new URL(url);
  const host = hostname.replace(/^\[|\]$/g, '');
  const isLdaps = protocol === 'ldaps:';
  const isLoopback = /^(localhost|127(\.\d+){3}|::1)$/.test(host);
  if (isLdaps && startTls) throw new InputError('an ldaps:// URL has TLS already; remove startTls.');
  if (!isLdaps && !startTls && (caFile || !(isLoopback || settings.allowInsecurePlaintext))) {
    throw new InputError(
      `passwords would travel to ${host} unencrypted. Use an ldaps:// URL or "startTls: true", ` +
        'or else set "allowInsecurePlaintext: true" and no caFile.',
    );
  }

  // After StartTLS, Node.js would otherwise check the certificate against "localhost".
  const tls: ConnectionOptions = { host, ...(isIP(host) ? {} : { servername: host }) };
  const ca = caFile === undefined ? undefined : await readText(resolve(baseDir, caFile), { flag: null });
  if (ca !== undefined) tls.ca = ca;

  return async <T>(work: (client: Client) => Promise<T>): Promise<T> => {
    // Node.js takes an empty `ca` for none given, and would trust its own authorities instead.
    if (ca !== undefined && !ca.includes('CERTIFICATE-----')) {
      throw new Error(`caFile ${caFile} holds no certificate; give a PEM file, and restart`);
    }
    const limits = { timeout: REALM_DEADLINE, connectTimeout: REALM_DEADLINE };
    const client = new Client({ url, ...limits, ...(isLdaps && { tlsOptions: tls }) });
    const hangUp = (): void => void client.unbind().catch(() => {});
    // The library's time limits do not cover the handshake of StartTLS.
    const timer = setTimeout(hangUp, REALM_DEADLINE);
    try {
      if (startTls) await client.startTLS({ ...tls });
      return await work(client);
    } catch (error) {
      throw error instanceof ResultCodeError ? explained(error) : error;
    } finally {
      clearTimeout(timer);
      hangUp();
    }
  };
}

/** The library's message is often no more than "Code: 0x20". */
function explained(cause: ResultCodeError): Error {
  const hint =
    cause instanceof NoSuchObjectError ? '; check userBase, groupBase and what bindDn may read' : '';
  return new Error(`the directory answered ${cause.name} (${cause.message.trim()})${hint}`, { cause });
}
