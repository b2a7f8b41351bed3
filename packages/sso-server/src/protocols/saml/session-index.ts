// A SessionIndex is the session's id, encrypted anew for each assertion. No two SPs can match theirs up, and an SP's logout
// finds its session with no cookie and no index in the store.
import { createCipheriv, createDecipheriv, createHmac, randomBytes } from 'node:crypto';
import type { Site } from '../../http/site.js';

const CIPHER = 'aes-256-gcm';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

function keyFrom(formKey: string): Buffer {
  return createHmac('sha256', formKey).update('saml session index').digest();
}

export function newSessionIndex(
  { formKey }: Pick<Site, 'formKey'>,
  entityId: string,
  sessionId: string,
): string {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, keyFrom(formKey), nonce).setAAD(Buffer.from(entityId));
  return `_${Buffer.concat([nonce, cipher.update(sessionId), cipher.final(), cipher.getAuthTag()]).toString('hex')}`;
}

/** Undefined if this server did not make it for that SP. */
export function sessionIdIn(
  { formKey }: Pick<Site, 'formKey'>,
  entityId: string,
  sessionIndex: string,
): string | undefined {
  const bytes = Buffer.from(sessionIndex.slice(1), 'hex');
  try {
    const decipher = createDecipheriv(CIPHER, keyFrom(formKey), bytes.subarray(0, NONCE_BYTES), {
      authTagLength: TAG_BYTES,
    });
    decipher.setAAD(Buffer.from(entityId)).setAuthTag(bytes.subarray(-TAG_BYTES));
    return Buffer.concat([
      decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)),
      decipher.final(),
    ]).toString();
  } catch {
    return undefined;
  }
}
