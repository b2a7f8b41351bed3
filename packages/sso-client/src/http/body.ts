// Reads a small request body as text, whether or not a body parser got there first.
import type { IncomingMessage } from 'node:http';
import { SsoError } from '../errors.js';
import { isRecord } from '../is-record.js';
import type { SsoRequest } from './request.js';

const MAX_BYTES = 16 * 1024;

export async function readBody(request: SsoRequest): Promise<string> {
  const { incoming } = request;
  if (Number(incoming.headers['content-length']) > MAX_BYTES) throw tooLarge();
  if (incoming.readable) return readStream(incoming);
  const text = restore(request.parsedBody());
  if (Buffer.byteLength(text) > MAX_BYTES) throw tooLarge();
  return text;
}

function readStream(incoming: IncomingMessage): Promise<string> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    incoming.on('data', (chunk: Buffer | string) => {
      size += Buffer.byteLength(chunk);
      if (size > MAX_BYTES) reject(tooLarge());
      else chunks.push(Buffer.from(chunk));
    });
    incoming.on('end', () => resolve(Buffer.concat(chunks).toString()));
    incoming.on('error', (error) =>
      reject(new SsoError('invalid_logout_message', 'The body was cut short.', error)),
    );
  });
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
