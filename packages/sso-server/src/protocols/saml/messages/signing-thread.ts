// The program of the thread that signs. build.js bundles it apart from the server.
import type { KeyObject } from 'node:crypto';
import { parentPort } from 'node:worker_threads';
import { SignedXml } from 'xml-crypto';
import { messageOf } from '../../../system/errors.js';
import { ENVELOPED, EXCLUSIVE_C14N, RSA_SHA256, SHA256 } from './algorithms.js';

export interface SigningJob {
  xml: string;
  privateKey: KeyObject;
  keyInfo: string;
}

export type SigningResult = { xml: string } | { fault: string };

function sign({ xml, privateKey, keyInfo }: SigningJob): SigningResult {
  try {
    const signer = new SignedXml({
      privateKey,
      signatureAlgorithm: RSA_SHA256,
      canonicalizationAlgorithm: EXCLUSIVE_C14N,
      getKeyInfoContent: (): string => keyInfo,
    });
    signer.addReference({ xpath: '/*', transforms: [ENVELOPED, EXCLUSIVE_C14N], digestAlgorithm: SHA256 });
    // The schema wants the Signature right after the Issuer, which is the root's first child.
    signer.computeSignature(xml, { prefix: 'ds', location: { reference: '/*/*[1]', action: 'after' } });
    return { xml: signer.getSignedXml() };
  } catch (error) {
    return { fault: messageOf(error) };
  }
}

parentPort?.on('message', ([id, job]: [number, SigningJob]): void =>
  parentPort?.postMessage([id, sign(job)]),
);
