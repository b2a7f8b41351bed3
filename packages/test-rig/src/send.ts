// One HTTP or HTTPS request on a connection of its own, with exactly the headers given.
import { request as httpRequest, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { text } from 'node:stream/consumers';

export interface Outgoing {
  method?: string;
  headers?: Record<string, string>;
  body?: string | Uint8Array;
  /** A certificate authority to trust, as PEM text. */
  ca?: string;
  timeoutMs?: number;
}

export interface Reply {
  status: number;
  headers: Headers;
  body: string;
}

export async function send(url: string, outgoing: Outgoing = {}): Promise<Reply> {
  const { body, timeoutMs = 30_000, ...options } = outgoing;
  const request = url.startsWith('https:') ? httpsRequest : httpRequest;
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    request(url, { ...options, agent: false, signal: AbortSignal.timeout(timeoutMs) }, resolve)
      .on('error', reject)
      .end(body);
  });
  const headers = new Headers();
  for (const [name, values = []] of Object.entries(response.headersDistinct)) {
    for (const value of values) headers.append(name, value);
  }
  return { status: Number(response.statusCode), headers, body: await text(response) };
}
