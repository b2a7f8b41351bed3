// Reads and answers a request of Express, or of plain node:http.
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Subject } from '../authorization/subject.js';
import type { ViewHelpers } from '../authorization/view-helpers.js';
import { tieAssignedSession } from '../http/framework-session.js';
import { NodeRequest } from '../http/node-request.js';
import { type Reply, serialize } from '../http/reply.js';
import type { SessionOwner } from '../http/request.js';

/** What Express and its middleware add to a request. */
export type ExpressContext = IncomingMessage & {
  originalUrl?: string;
  baseUrl?: string;
  ip?: string | undefined;
  body?: unknown;
  session?: unknown;
};

export class ExpressRequest extends NodeRequest<ExpressContext> {
  readonly #res: ServerResponse & { locals?: object };

  constructor(req: ExpressContext, res: ServerResponse) {
    super(req, req, req.originalUrl);
    this.#res = res;
  }

  override mountPath(): string {
    return this.context.baseUrl ?? '';
  }

  override clientAddress(): string | undefined {
    return this.context.ip ?? super.clientAddress();
  }

  override parsedBody(): unknown {
    return this.context.body;
  }

  /** What socket.io passes for a response has no `appendHeader`. */
  setCookie(header: string): void {
    const earlier = [this.#res.getHeader('set-cookie') ?? []].flat().map(String);
    this.#res.setHeader('set-cookie', [...earlier, header]);
  }

  expose(subject: Subject, sso: ViewHelpers): void {
    Object.assign(this.context, { subject, sso });
    if (this.#res.locals !== undefined) Object.assign(this.#res.locals, { subject, sso });
  }

  tieFrameworkSession(owner: () => SessionOwner): void {
    tieAssignedSession(this.context, owner);
  }
}

export function sendToExpress(res: ServerResponse, reply: Reply): void {
  const { status, headers, body } = serialize(reply);
  res.writeHead(status, { ...headers, 'content-length': Buffer.byteLength(body) });
  res.end(body);
}
