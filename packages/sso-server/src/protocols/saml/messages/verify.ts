// Checks the signature of an SP's message, with the keys that are registered for it and never with one that it brings.
import { type KeyObject, verify } from 'node:crypto';
import type { Element } from '@xmldom/xmldom';
import { SignedXml } from 'xml-crypto';
import { NS } from '../../../directory/services/saml-names.js';
import { rsaCertificate, type SamlProvider } from '../../../directory/services/saml-provider.js';
import { attributeIn, onlyChild, XmlError } from '../../../system/files/xml-document.js';
import { acceptedAlgorithms, ENVELOPED, EXCLUSIVE_C14N, type RsaAlgorithm } from './algorithms.js';
import type { QuerySignature } from './bindings.js';

const WRONG_KEY = 'has a signature that no registered certificate verifies';
const WEAK =
  'is signed with an algorithm that is not accepted. Use RSA with SHA-256, or for SHA-1 set "allowSha1"';

function keysOf({ signingCertificates = [] }: SamlProvider): KeyObject[] {
  return signingCertificates.flatMap((certificate) => rsaCertificate(certificate)?.publicKey ?? []);
}

export function verifyQuery({ algorithm, covered, value }: QuerySignature, sp: SamlProvider): void {
  const hash = acceptedAlgorithms(sp.allowSha1).find(({ signature }) => signature === algorithm)?.hash;
  if (hash === undefined) throw new XmlError(WEAK);
  if (!keysOf(sp).some((key) => verify(hash, covered, key, value))) throw new XmlError(WRONG_KEY);
}

/** The XML that the signature covers, which alone may be read. Undefined if there is no signature. */
export function verifyEnveloped(xml: string, root: Element, sp: SamlProvider): string | undefined {
  const [signature, another] = root.getElementsByTagNameNS('*', 'Signature');
  if (signature === undefined) return undefined;
  if (another || onlyChild(root, NS.signature, 'Signature') !== signature) {
    throw new XmlError('must have one signature, directly under its root');
  }
  const accepted = acceptedAlgorithms(sp.allowSha1);
  checkShape(signature, root, accepted);
  for (const key of keysOf(sp)) {
    const covered = coveredBy(xml, signature, key, accepted);
    if (covered !== undefined) return covered;
  }
  throw new XmlError(WRONG_KEY);
}

/** The profile of Core §5.4. The library finds these parts by their local names, so no look-alike may stand beside them. */
function checkShape(signature: Element, root: Element, accepted: RsaAlgorithm[]): void {
  const all = (name: string): Element[] => [...signature.getElementsByTagNameNS('*', name)];
  const one = (name: string): Element => {
    const [first, second] = all(name);
    if (first?.namespaceURI === NS.signature && !second) return first;
    throw new XmlError(`must have exactly one ${name} in its signature`);
  };
  const algorithm = (part: Element): string | null => part.getAttribute('Algorithm');
  const id = attributeIn(root, 'ID');
  if (id === undefined || one('Reference').getAttribute('URI') !== `#${id}`) {
    throw new XmlError('has a signature that covers something other than its root');
  }
  const steps = [...all('Transform'), one('CanonicalizationMethod')].map((part) =>
    algorithm(part)?.replace(/WithComments$/, ''),
  );
  if (steps.join(' ') !== [ENVELOPED, EXCLUSIVE_C14N, EXCLUSIVE_C14N].join(' ')) {
    throw new XmlError('must have an enveloped signature, with exclusive canonicalization');
  }
  const isAccepted =
    accepted.some((each) => each.signature === algorithm(one('SignatureMethod'))) &&
    accepted.some((each) => each.digest === algorithm(one('DigestMethod')));
  if (!isAccepted) throw new XmlError(WEAK);
}

function coveredBy(
  xml: string,
  signature: Element,
  key: KeyObject,
  accepted: RsaAlgorithm[],
): string | undefined {
  const verifier = new SignedXml({ publicCert: key, getCertFromKeyInfo: (): null => null });
  // It parses the text for itself, so it is held to the same algorithms whatever it reads there.
  const allowed = new Set(accepted.flatMap((each) => [each.signature, each.digest]));
  for (const table of [verifier.SignatureAlgorithms, verifier.HashAlgorithms]) {
    for (const name of Object.keys(table)) if (!allowed.has(name)) Reflect.deleteProperty(table, name);
  }
  try {
    verifier.loadSignature(signature.toString());
    const [covered, more] = verifier.checkSignature(xml) ? verifier.getSignedReferences() : [];
    return more === undefined ? covered : undefined;
  } catch {
    // It throws for a wrong key as it does for a malformed signature.
    return undefined;
  }
}
