// Signs and encrypts what we send.
import { type BinaryLike, type KeyLike, sign } from 'node:crypto';
import { promisify } from 'node:util';
import { type SignatureAlgorithm, SignedXml } from 'xml-crypto';
import { type EncryptionAlgorithm, encrypt } from 'xml-encryption';
import { rsaCertificate, type SamlProvider } from '../../../directory/services/saml-provider.js';
import type { SamlSigner } from '../keyring.js';
import { ENVELOPED, EXCLUSIVE_C14N, RSA_SHA256, SHA256 } from './algorithms.js';
import { element, type Markup, rewritten } from './xml-tree.js';

const CIPHERS: Record<NonNullable<SamlProvider['cipher']>, EncryptionAlgorithm> = {
  'aes256-gcm': 'http://www.w3.org/2009/xmlenc11#aes256-gcm',
  'aes128-gcm': 'http://www.w3.org/2009/xmlenc11#aes128-gcm',
  'aes256-cbc': 'http://www.w3.org/2001/04/xmlenc#aes256-cbc',
  'aes128-cbc': 'http://www.w3.org/2001/04/xmlenc#aes128-cbc',
};

/** The library's own algorithm, but that the private-key operation, a third of the work, leaves the event loop. */
class RsaSha256InPool extends (new SignedXml().SignatureAlgorithms[
  RSA_SHA256
] as new () => SignatureAlgorithm) {
  override async getSignatureAsync(signedInfo: BinaryLike, privateKey: KeyLike): Promise<string> {
    return (await promisify(sign)('sha256', Buffer.from(signedInfo as string), privateKey)).toString(
      'base64',
    );
  }
}

export function certificateData(certificate: string): Markup {
  return element('ds:X509Data', {}, element('ds:X509Certificate', {}, certificate));
}

/** The schema wants the Signature right after the Issuer, which is the root's first child. */
export async function signed({ xml }: Markup, { privateKey, certificate }: SamlSigner): Promise<Markup> {
  const signer = new SignedXml({
    privateKey,
    signatureAlgorithm: RSA_SHA256,
    canonicalizationAlgorithm: EXCLUSIVE_C14N,
    getKeyInfoContent: (): string => certificateData(certificate).xml,
  });
  signer.SignatureAlgorithms[RSA_SHA256] = RsaSha256InPool;
  signer.addReference({ xpath: '/*', transforms: [ENVELOPED, EXCLUSIVE_C14N], digestAlgorithm: SHA256 });
  await signer.computeSignatureAsync(xml, {
    prefix: 'ds',
    location: { reference: '/*/*[1]', action: 'after' },
  });
  return rewritten(signer.getSignedXml());
}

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
