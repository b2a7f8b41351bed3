// Encrypts an assertion for its SP.
import { promisify } from 'node:util';
import { type EncryptionAlgorithm, encrypt } from 'xml-encryption';
import { rsaCertificate, type SamlProvider } from '../../../directory/services/saml-provider.js';
import { element, type Markup } from './xml-tree.js';

const CIPHERS: Record<NonNullable<SamlProvider['cipher']>, EncryptionAlgorithm> = {
  'aes256-gcm': 'http://www.w3.org/2009/xmlenc11#aes256-gcm',
  'aes128-gcm': 'http://www.w3.org/2009/xmlenc11#aes128-gcm',
  'aes256-cbc': 'http://www.w3.org/2001/04/xmlenc#aes256-cbc',
  'aes128-cbc': 'http://www.w3.org/2001/04/xmlenc#aes128-cbc',
};

export async function encryptedAssertion({ xml }: Markup, sp: SamlProvider): Promise<Markup> {
  const certificate = rsaCertificate(sp.encryptionCertificates?.[0] ?? '');
  if (certificate === undefined) throw new Error(`${sp.entityId} has no certificate to encrypt for.`);
  const data = await promisify(encrypt)(xml, {
    rsa_pub: certificate.publicKey.export({ type: 'spki', format: 'pem' }),
    pem: certificate.toString(),
    encryptionAlgorithm: CIPHERS[sp.cipher ?? 'aes256-gcm'],
    // Few SPs take the OAEP of XML Encryption 1.1.
    keyEncryptionAlgorithm: 'http://www.w3.org/2001/04/xmlenc#rsa-oaep-mgf1p',
    // The library counts CBC as insecure. It is used only where the service names it.
    disallowEncryptionWithInsecureAlgorithm: false,
    warnInsecureAlgorithm: false,
  });
  return element('saml:EncryptedAssertion', {}, { xml: data.trim() });
}
