// The CAS server as this app knows it: the URLs that browsers are sent to, and the back channel.
import { request as httpRequest, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { SsoError } from '../errors.js';

export interface CasServer {
  /** The base URL that browsers use, with no trailing slash. */
  readonly url: string;
  /** The base URL that this process calls. */
  readonly backChannelUrl: string;
  readonly version: 1 | 2 | 3;
  readonly ca: string | Buffer | (string | Buffer)[] | undefined;
  readonly timeoutMs: number;
}

export interface ServerReply {
  readonly status: number;
  readonly retryAfter: string | undefined;
  readonly text: string;
}

/** A flag that is off is left out: CAS counts `renew=false` as set (§2.1.1). */
type CasParameters = Record<string, string | boolean | undefined>;

interface ServerCall {
  readonly query?: CasParameters;
  /** Makes the call a POST. */
  readonly form?: CasParameters;
  readonly headers?: Record<string, string>;
}

const MAX_REPLY_BYTES = 4 * 1024 * 1024;

export function serverLoginUrl(
  server: CasServer,
  query: { service: string; renew: boolean; gateway: boolean },
): string {
  return `${server.url}/login?${encode(query)}`;
}

export function serverLogoutUrl(server: CasServer, service: string): string {
  // CAS 2 named the way back `url` (§2.3.1).
  return `${server.url}/logout?${encode({ service, url: server.version < 3 && service })}`;
}

/** One call, limited in time and size. It follows no redirect. */
export async function callServer(
  server: CasServer,
  path: string,
  call: ServerCall = {},
): Promise<ServerReply> {
  const signal = AbortSignal.timeout(server.timeoutMs);
  try {
    const response = await sendRequest(server, path, call, signal);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of response) {
      size += chunk.length;
      if (size > MAX_REPLY_BYTES) throw invalidReply(`${path} sent more than ${MAX_REPLY_BYTES} bytes`);
      chunks.push(chunk);
    }
    const text = new TextDecoder().decode(Buffer.concat(chunks));
    return { status: response.statusCode ?? 0, retryAfter: response.headers['retry-after'], text };
  } catch (error) {
    if (error instanceof SsoError) throw error;
    const reason = signal.aborted ? 'timed out' : ((error as NodeJS.ErrnoException).code ?? 'network error');
    throw new SsoError('server_unavailable', `The sign-in server could not be reached (${reason}).`, error);
  }
}

/** The fault to throw when a reply is none of those that the protocol allows. */
export function unexpectedReply(path: string, { status }: ServerReply): SsoError {
  return status >= 500
    ? new SsoError('server_unavailable', `The sign-in server is not available (HTTP ${status}).`)
    : invalidReply(`${path} answered HTTP ${status} with an unexpected body: check serverUrl and casVersion`);
}

function invalidReply(detail: string): SsoError {
  return new SsoError('server_reply_invalid', "The sign-in server's answer could not be read.", detail);
}

function sendRequest(
  server: CasServer,
  path: string,
  call: ServerCall,
  signal: AbortSignal,
): Promise<IncomingMessage> {
  const url = `${server.backChannelUrl}${path}${call.query ? `?${encode(call.query)}` : ''}`;
  const request = url.startsWith('https:') ? httpsRequest : httpRequest;
  const formType = call.form && { 'content-type': 'application/x-www-form-urlencoded' };
  const options = { method: call.form ? 'POST' : 'GET', headers: { ...call.headers, ...formType }, signal };
  return new Promise((resolve, reject) => {
    let hasAnswered = false;
    const outgoing = request(url, { ...options, ca: server.ca }, (response) => {
      hasAnswered = true;
      resolve(response);
    });
    outgoing.on('error', (error: NodeJS.ErrnoException) => {
      // The server closed a kept-alive connection just as it was taken up again.
      const wasStale = outgoing.reusedSocket && error.code === 'ECONNRESET' && !hasAnswered;
      if (wasStale) resolve(sendRequest(server, path, call, signal));
      else reject(error);
    });
    outgoing.end(call.form && encode(call.form));
  });
}

function encode(parameters: CasParameters): string {
  return Object.entries(parameters)
    .flatMap(([name, value]) => (value ? [`${name}=${encodeURIComponent(value)}`] : []))
    .join('&');
}
