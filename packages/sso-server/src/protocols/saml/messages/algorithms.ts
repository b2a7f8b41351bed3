// The algorithms of XML signatures that we use or accept. None is an HMAC, whose key could be a public certificate.

export const RSA_SHA256 = 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha256';
export const SHA256 = 'http://www.w3.org/2001/04/xmlenc#sha256';
export const ENVELOPED = 'http://www.w3.org/2000/09/xmldsig#enveloped-signature';
export const EXCLUSIVE_C14N = 'http://www.w3.org/2001/10/xml-exc-c14n#';

export interface RsaAlgorithm {
  /** As Node.js names it. */
  hash: string;
  signature: string;
  digest: string;
}

const STRONG: RsaAlgorithm[] = [
  { hash: 'sha256', signature: RSA_SHA256, digest: SHA256 },
  {
    hash: 'sha512',
    signature: 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha512',
    digest: 'http://www.w3.org/2001/04/xmlenc#sha512',
  },
];
const SHA1: RsaAlgorithm = {
  hash: 'sha1',
  signature: 'http://www.w3.org/2000/09/xmldsig#rsa-sha1',
  digest: 'http://www.w3.org/2000/09/xmldsig#sha1',
};

export function acceptedAlgorithms(allowSha1: boolean | undefined): RsaAlgorithm[] {
  return allowSha1 ? [...STRONG, SHA1] : STRONG;
}
