// The program of the thread that signs SAML messages.
import type { KeyObject } from 'node:crypto';
import { SignedXml } from 'xml-crypto';
import { serveJobs } from '../../../system/serve-jobs.js';
import { ENVELOPED, EXCLUSIVE_C14N, RSA_SHA256, SHA256 } from './algorithms.js';

export interface XmlToSign {
  xml: string;
  privateKey: KeyObject;
  keyInfo: string;
}

serveJobs(({ xml, privateKey, keyInfo }: XmlToSign): string => {
  const signer = new SignedXml({
    privateKey,
    signatureAlgorithm: RSA_SHA256,
    canonicalizationAlgorithm: EXCLUSIVE_C14N,
    getKeyInfoContent: (): string => keyInfo,
  });
  signer.addReference({ xpath: '/*', transforms: [ENVELOPED, EXCLUSIVE_C14N], digestAlgorithm: SHA256 });
  // The schema wants the Signature right after the Issuer, which is the root's first child.
  signer.computeSignature(xml, { prefix: 'ds', location: { reference: '/*/*[1]', action: 'after' } });
  return signer.getSignedXml();
});
