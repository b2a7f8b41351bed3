// Reads a small request body as text, whether or not a body parser got there first.
import { SsoError } from '../errors.js';
import { isRecord } from '../is-record.js';
import type { SsoRequest } from './request.js';

const MAX_BYTES = 16 * 1024;

export async function readBody(request: SsoRequest, timeoutMs: number): Promise<string> {
  if (Number(request.headers['content-length']) > MAX_BYTES) throw tooLarge();
  const chunks = request.unreadBody();
  if (chunks !== undefined) return readInTime(chunks, timeoutMs);
  const text = restore(request.parsedBody());
  if (Buffer.byteLength(text) > MAX_BYTES) throw tooLarge();
  return text;
}

function readInTime(chunks: AsyncIterator<Uint8Array | string>, timeoutMs: number): Promise<string> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => reject(new SsoError('body_too_slow', 'The body did not arrive in time.'));
    const timer = setTimeout(giveUp, timeoutMs);
    readChunks(chunks)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}

async function readChunks(chunks: AsyncIterator<Uint8Array | string>): Promise<string> {
  const parts: Buffer[] = [];
  for (let size = 0; size <= MAX_BYTES; ) {
    const { done, value } = await chunks.next().catch((error: unknown) => {
      throw new SsoError('invalid_logout_message', 'The body was cut short.', error);
    });
    if (done) return Buffer.concat(parts).toString();
    size += Buffer.byteLength(value);
    parts.push(Buffer.from(value));
  }
  throw tooLarge();
}

function restore(parsed: unknown): string {
  if (typeof parsed === 'string' || Buffer.isBuffer(parsed)) return parsed.toString();
  if (!isRecord(parsed)) return '';
  if (typeof parsed.logoutRequest === 'string') return parsed.logoutRequest;
  // Raw XML labelled as a form: the parser has split it at its first "=".
  return Object.entries(parsed)
    .map(([name, value]) => (typeof value === 'string' && value !== '' ? `${name}=${value}` : name))
    .join('&');
}

function tooLarge(): SsoError {
  return new SsoError('body_too_large', `The body is larger than ${MAX_BYTES / 1024} KB.`);
}
