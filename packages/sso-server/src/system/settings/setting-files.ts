// Reads the files that settings name, with errors that name the setting.
import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { createSecureContext } from 'node:tls';
import { InputError, messageOf } from '../errors.js';
import type { Settings } from './settings.js';

export interface TlsPair {
  cert: string;
  key: Buffer;
}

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
  // OpenSSL stops at a damaged certificate without a word, so neither it nor those after it would be trusted.
  for (const [index, block] of pem
    .split(/^(?=-----BEGIN CERTIFICATE-----)/m)
    .filter(isCertificateBlock)
    .entries()) {
    try {
      new X509Certificate(block);
    } catch {
      throw new InputError(
        `${key}: certificate ${index + 1} in ${path} is damaged or cut short. Copy it again, or remove it.`,
      );
    }
  }
  return pem;
}

function isCertificateBlock(text: string): boolean {
  return text.startsWith('-----BEGIN CERTIFICATE-----');
}

export async function readTls({ tls }: Settings): Promise<TlsPair | undefined> {
  const cert = await readCertificates('tls.cert (SSO_TLS_CERT)', tls.cert);
  if (cert === undefined || tls.key === undefined) return undefined;
  const pair = { cert, key: await readSettingFile('tls.key (SSO_TLS_KEY)', tls.key) };
  try {
    createSecureContext(pair);
    // OpenSSL takes an empty key, or an RSA key beside an EC certificate, and then fails every handshake.
    if (!new X509Certificate(cert).checkPrivateKey(createPrivateKey(pair.key)))
      throw new Error('they differ');
  } catch (error) {
    throw new InputError(
      `tls.key (SSO_TLS_KEY): ${tls.key} does not go with ${tls.cert} (${messageOf(error)}). Give that certificate's unencrypted PEM key.`,
    );
  }
  return pair;
}
