// Carries an uploaded file from one page to the next, so that nothing is stored. It may hold passwords, so it is encrypted.
import { hkdfSync } from 'node:crypto';
import { CompactEncrypt, compactDecrypt } from 'jose';
import { HOUR } from '../../system/clock.js';
import type { ConsoleRequest } from './route.js';

export interface HeldFile {
  name: string;
  /** In base64. */
  content: string;
}

const LIFETIME = HOUR;

/** It opens only in the session that uploaded it. */
function keyFor({ site, login }: ConsoleRequest): Uint8Array {
  return new Uint8Array(hkdfSync('sha256', site.formKey, '', `held file ${login.session.id}`, 32));
}

export function holdFile(request: ConsoleRequest, { name, content }: HeldFile): Promise<string> {
  return new CompactEncrypt(Buffer.from(content, 'base64'))
    .setProtectedHeader({ alg: 'dir', enc: 'A256GCM', name, until: request.site.clock.now() + LIFETIME })
    .encrypt(keyFor(request));
}

/** Undefined if it is too old, was edited, or is another session's. */
export async function releaseFile(request: ConsoleRequest, held: string): Promise<HeldFile | undefined> {
  const opened = await compactDecrypt(held, keyFor(request), { keyManagementAlgorithms: ['dir'] }).catch(
    (): undefined => undefined,
  );
  if (opened === undefined || request.site.clock.now() >= Number(opened.protectedHeader.until))
    return undefined;
  return {
    name: String(opened.protectedHeader.name),
    content: Buffer.from(opened.plaintext).toString('base64'),
  };
}
