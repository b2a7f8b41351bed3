// Connections to one server. Each serves one question, and is never reopened.
import { isIP } from 'node:net';
import { resolve } from 'node:path';
import type { ConnectionOptions } from 'node:tls';
import { BusyError, Client, ResultCodeError, UnavailableError as ServerUnavailable } from 'ldapts';
import { InputError } from '../../../system/errors.js';
import { readText } from '../../../system/files/read-text.js';
import type { SettingsOf } from '../../../system/settings/realm-settings.js';
import { REALM_DEADLINE } from '../guard.js';

export interface LdapServer {
  url: string;
  /** Resolves once the server has answered, over TLS if that is set. The connection is closed when `signal` aborts. */
  open(signal: AbortSignal): Promise<Client>;
}

export async function ldapServers(settings: SettingsOf<'ldap'>, baseDir: string): Promise<LdapServer[]> {
  const { startTls, caFile } = settings;
  const places = settings.url.map((url) => placeOf(url, settings));
  const ca = caFile === undefined ? undefined : await readText(resolve(baseDir, caFile), { flag: null });

  return places.map(({ url, host, isLdaps }) => ({
    url,
    async open(signal: AbortSignal): Promise<Client> {
      // Node.js takes an empty `ca` for none given, and would trust its own authorities instead.
      if (ca !== undefined && !ca.includes('CERTIFICATE-----')) {
        throw new Error(`caFile ${caFile} holds no certificate; give a PEM file, and restart`);
      }
      signal.throwIfAborted();
      // After StartTLS, Node.js would otherwise check the certificate against "localhost".
      const tls: ConnectionOptions = { host, ...(!isIP(host) && { servername: host }), ...(ca && { ca }) };
      const limits = { timeout: REALM_DEADLINE, connectTimeout: REALM_DEADLINE };
      const client = new Client({ url, ...limits, ...(isLdaps && { tlsOptions: tls }) });
      signal.addEventListener('abort', () => void client.unbind().catch(() => {}));
      await (startTls ? client.startTLS(tls) : greet(client));
      return client;
    },
  }));
}

/** Call it before each operation. ldapts would reopen a lost connection, with no StartTLS and no bind. */
export function stillOpen(client: Client): Client {
  if (!client.isConnected) throw new Error('the directory closed the connection');
  return client;
}

/** Whether the server refused this one request. Anything else is a fault of the server, and another may do better. */
export function isRefusal(error: unknown): error is ResultCodeError {
  return (
    error instanceof ResultCodeError && !(error instanceof BusyError || error instanceof ServerUnavailable)
  );
}

/** A server that hangs still accepts connections, so only an answer shows that it is alive. */
async function greet(client: Client): Promise<void> {
  try {
    await client.search('', { scope: 'base', attributes: ['1.1'] });
  } catch (error) {
    if (!isRefusal(error)) throw error;
  }
}

function placeOf(
  url: string,
  { startTls, caFile, allowInsecurePlaintext }: SettingsOf<'ldap'>,
): { url: string; host: string; isLdaps: boolean } {
  const { protocol, hostname } = new URL(url);
  const host = hostname.replace(/^\[|\]$/g, '');
  const isLdaps = protocol === 'ldaps:';
  const isLoopback = /^(localhost|127(\.\d+){3}|::1)$/.test(host);
  if (isLdaps && startTls) throw new InputError('an ldaps:// url has TLS already; remove startTls.');
  if (!isLdaps && !startTls && (caFile || !(isLoopback || allowInsecurePlaintext))) {
    throw new InputError(
      `passwords would travel to ${host} unencrypted. Use an ldaps:// url or "startTls: true", ` +
        'or else set "allowInsecurePlaintext: true" and no caFile.',
    );
  }
  return { url, host, isLdaps };
}
