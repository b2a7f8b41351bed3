// A stand-in service that records what reaches it, and can hang, fail or go down.
import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type IncomingMessage, type ServerResponse } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { text } from 'node:stream/consumers';
import type { Certificates } from './certificates.js';
import { freePort } from './ports.js';

export interface RecordedRequest {
  method: string;
  url: URL;
  headers: IncomingHttpHeaders;
  body: string;
  /** What the app answered; undefined while it hangs. */
  status: number | undefined;
}

export interface LogoutMessage {
  url: URL;
  xml: string;
  /** The SessionIndex. */
  ticket: string | undefined;
}

export interface RecordingApp {
  /** The origin, with no slash at the end. */
  url: string;
  port: number;
  /** Every request, answered or not. */
  requests: RecordedRequest[];
  /** The logout messages that were answered with 2xx. */
  logouts(): LogoutMessage[];
  /** Sets the answer to later requests. `respond()` makes the app healthy again. */
  respond(status?: number, headers?: Record<string, string>): void;
  /** Accepts later requests and never answers them. */
  hang(): void;
  /** Refuses connections until `start()`. */
  stop(): Promise<void>;
  start(): Promise<void>;
}

function acceptedLogouts({ url, body, status }: RecordedRequest): LogoutMessage[] {
  const xml = new URLSearchParams(body).get('logoutRequest');
  if (xml === null || status === undefined || status >= 300) return [];
  return [{ url, xml, ticket: /SessionIndex>([^<]*)</.exec(xml)?.[1] }];
}

export async function startRecordingApp({ tls }: { tls?: Certificates } = {}): Promise<RecordingApp> {
  const port = await freePort();
  const url = `${tls ? 'https' : 'http'}://127.0.0.1:${port}`;
  const requests: RecordedRequest[] = [];
  let answer: { status: number; headers?: Record<string, string> } | undefined = { status: 200 };

  async function record(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const body = await text(request).catch(() => undefined);
    if (body === undefined) return;
    const { method = 'GET', headers } = request;
    requests.push({ method, url: new URL(url + request.url), headers, body, status: answer?.status });
    if (answer) response.writeHead(answer.status, answer.headers).end('recorded');
  }

  const server = tls ? createTlsServer({ cert: tls.cert, key: tls.key }, record) : createServer(record);
  async function start(): Promise<void> {
    if (!server.listening) await once(server.listen(port, '127.0.0.1'), 'listening');
  }
  await start();
  return {
    url,
    port,
    requests,
    logouts: () => requests.flatMap(acceptedLogouts),
    respond: (status = 200, headers = {}) => {
      answer = { status, headers };
    },
    hang: () => {
      answer = undefined;
    },
    start,
    stop: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}
