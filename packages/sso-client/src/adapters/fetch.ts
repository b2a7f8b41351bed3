// The adapter for the standard `Request` and `Response`, as Hono and Next.js use them. It runs on Node.js.
import type { IncomingHttpHeaders } from 'node:http';
import { GUEST, type RequestSubject, type Subject } from '../authorization/subject.js';
import { ViewHelpers } from '../authorization/view-helpers.js';
import { replyToError } from '../filters/denials.js';
import { type Reply, serialize } from '../http/reply.js';
import type { SsoRequest } from '../http/request.js';
import type { Exchange, Step } from '../login/exchange.js';
import { identify } from '../login/session.js';
import type { SsoOptions } from '../setup/options.js';
import { assemble, type ExchangeOf, type Sso } from '../sso.js';
import { outcomeOf } from './run-step.js';

export * from '../index.js';

export interface Verdict {
  /** If there is one, send it and do nothing more. */
  readonly response: Response | undefined;
  readonly subject: RequestSubject;
  readonly helpers: ViewHelpers;
}

export interface Connection {
  /** The caller's address, which a `Request` does not hold. `authcBasic` passes it to the server's throttle. */
  readonly address?: string | undefined;
}

type FetchGuard = (request: Request, connection?: Connection) => Promise<Verdict>;

export interface FetchSso extends Sso<Request, FetchGuard> {
  /** Serves the callback and the logout, and applies the rules. */
  readonly handle: FetchGuard;
  /** Answers a failed `check…` as a guard would, and throws any other error again. */
  handleError(request: Request, error: unknown): Promise<Response>;
  /** The person whose session cookie is in these headers, for code that has no `Request`. It applies no rule. */
  subjectOf(headers: Pick<Headers, 'get'>): Promise<RequestSubject>;
}

export function createSso(options: SsoOptions<Request>): FetchSso {
  const { sso, exchangeOf, serveAll } = assemble<Request, Connection, FetchGuard>(options, {
    toRequest: (request, connection) => new FetchRequest(request, connection),
    toMiddleware: toGuard,
  });
  return {
    ...sso,
    handle: toGuard(serveAll, exchangeOf),
    async handleError(request: Request, error: unknown): Promise<Response> {
      const exchange = exchangeOf(request, {});
      // The error may come from a subject that `subjectOf` gave, for a request that was never handled here.
      const reply = await outcomeOf(async () => void (await identify(exchange)), exchange);
      return toResponse(exchange, reply ?? (await replyToError(exchange, error)));
    },
    subjectOf(headers: Pick<Headers, 'get'>): Promise<RequestSubject> {
      const request = new Request(options.appUrl, { headers: { cookie: headers.get('cookie') ?? '' } });
      return identify(exchangeOf(request, {})) as Promise<RequestSubject>;
    },
  };
}

class FetchRequest implements SsoRequest {
  readonly context: Request;
  readonly headers: IncomingHttpHeaders;
  readonly method: string;
  readonly originalUrl: string;
  readonly routedUrl: string;
  readonly isEncrypted: boolean;
  /** Only the SDK's own responses carry its cookies. */
  readonly mayLoseCookies = true;
  readonly cookies: string[] = [];
  helpers: ViewHelpers | undefined;
  readonly #address: string | undefined;

  constructor(request: Request, { address }: Connection) {
    const { url } = request;
    this.context = request;
    this.headers = Object.fromEntries(request.headers);
    this.method = request.method;
    // Cut from the text that the router reads. Parsing it again could give another path.
    this.originalUrl = url.replace(/^[^/]*\/\/[^/]*/, '');
    this.routedUrl = this.originalUrl;
    this.isEncrypted = url.startsWith('https:');
    this.#address = address;
  }

  mountPath(): string {
    return '';
  }

  clientAddress(): string | undefined {
    return this.#address;
  }

  unreadBody(): AsyncIterator<Uint8Array> | undefined {
    return this.context.bodyUsed ? undefined : this.context.body?.values({ preventCancel: true });
  }

  parsedBody(): undefined {
    return undefined;
  }

  setCookie(header: string): void {
    this.cookies.push(header);
  }

  expose(_subject: Subject, helpers: ViewHelpers): void {
    this.helpers = helpers;
  }
}

function toGuard(step: Step, exchangeOf: ExchangeOf<Request, Connection>): FetchGuard {
  return async (request: Request, connection: Connection = {}): Promise<Verdict> => {
    const exchange = exchangeOf(request, connection);
    const reply = await outcomeOf(step, exchange);
    const { app, subject = GUEST } = exchange;
    const { helpers } = exchange.request as FetchRequest;
    return {
      response: reply && toResponse(exchange, reply),
      subject: subject as RequestSubject,
      helpers: helpers ?? new ViewHelpers(subject, () => app.callbackUrl, app.url + app.logoutPath),
    };
  };
}

function toResponse({ request }: Exchange, reply: Reply): Response {
  const { status, headers, body } = serialize(reply);
  const cookies = (request as FetchRequest).cookies.map((cookie) => ['set-cookie', cookie]);
  return new Response(body || null, { status, headers: [...Object.entries(headers), ...cookies] });
}
