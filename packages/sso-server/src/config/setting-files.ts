// Reads the files that settings name, with errors that name the setting.
import { X509Certificate } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { createSecureContext } from 'node:tls';
import { InputError, messageOf } from '../errors.js';
import type { Settings } from './settings.js';

export async function readSettingFile(key: string, path: string): Promise<Buffer> {
  try {
    return await readFile(path);
  } catch (error) {
    throw new InputError(
      `${key}: cannot read ${path} (${messageOf(error)}). Check the path and its permissions.`,
    );
  }
}

export async function readCertificates(key: string, path: string | undefined): Promise<string | undefined> {
  if (path === undefined) return undefined;
  const pem = (await readSettingFile(key, path)).toString().replace(/^\uFEFF/, '');
  try {
    new X509Certificate(pem);
  } catch {
    throw new InputError(
      `${key}: ${path} holds no certificate. Give a PEM file with "-----BEGIN CERTIFICATE-----".`,
    );
  }
  return pem;
}

export async function readTls({ tls }: Settings): Promise<{ cert: string; key: Buffer } | undefined> {
  const cert = await readCertificates('tls.cert (SSO_TLS_CERT)', tls.cert);
  if (cert === undefined || tls.key === undefined) return undefined;
  const pair = { cert, key: await readSettingFile('tls.key (SSO_TLS_KEY)', tls.key) };
  try {
    createSecureContext(pair);
  } catch (error) {
    throw new InputError(
      `tls.key (SSO_TLS_KEY): ${tls.key} does not go with ${tls.cert} (${messageOf(error)}). Give that certificate's unencrypted PEM key.`,
    );
  }
  return pair;
}
