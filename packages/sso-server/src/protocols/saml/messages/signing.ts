// Signs what we send, on a thread of its own. A signature takes milliseconds, and a flood of them must not hold up the hops.
import type { Hallpass } from '../../../hallpass.js';
import { packageFile } from '../../../system/package-file.js';
import type { SamlSigner } from '../keyring.js';
import { refuseIfTooMany } from '../turns.js';
import type { XmlToSign } from './xml-signer.js';
import { element, type Markup, rewritten } from './xml-tree.js';

const SIGNER = packageFile('dist/threads/xml-signer.js');

export function certificateData(certificate: string): Markup {
  return element('ds:X509Data', {}, element('ds:X509Certificate', {}, certificate));
}

export async function signed(
  { threads }: Pick<Hallpass, 'threads'>,
  { xml }: Markup,
  { privateKey, certificate }: SamlSigner,
): Promise<Markup> {
  const thread = threads.of<XmlToSign, string>(SIGNER);
  refuseIfTooMany(thread.unanswered());
  return rewritten(await thread.run({ xml, privateKey, keyInfo: certificateData(certificate).xml }));
}
