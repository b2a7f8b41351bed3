// The adapter for Express 4 and 5. It uses only what node:http has, so it works without Express too.
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Request } from 'express';
import type { Subject } from '../authorization/subject.js';
import type { ViewHelpers } from '../authorization/view-helpers.js';
import { replyToError } from '../filters/denials.js';
import { type Outcome, serialize } from '../http/reply.js';
import type { SsoRequest } from '../http/request.js';
import type { Step } from '../login/exchange.js';
import { refuseUseAsMiddleware } from '../setup/mistakes.js';
import type { SsoOptions } from '../setup/options.js';
import { assemble, type ExchangeOf, type Sso } from '../sso.js';

export * from '../index.js';

declare module 'node:http' {
  interface IncomingMessage {
    subject: Subject;
    sso: ViewHelpers;
  }
}

/** When it is called with an error, it must not run the route's handler. */
type Next = (error?: unknown) => void;
type ExpressMiddleware = (req: IncomingMessage, res: ServerResponse, next: Next) => void;
type ErrorMiddleware = (error: unknown, req: IncomingMessage, res: ServerResponse, next: Next) => void;

/** What Express adds to a request. */
type ExpressRequest = IncomingMessage & {
  originalUrl?: string;
  baseUrl?: string;
  ip?: string | undefined;
  body?: unknown;
};

export interface ExpressSso<Req = Request> extends Sso<Req, ExpressMiddleware> {
  /** Put it after the routes: it answers a failed `check…` in a handler as a guard would. */
  errorHandler(): ErrorMiddleware;
}

/** Without Express, write `createSso<IncomingMessage>(…)`. */
export function createSso<Req extends IncomingMessage = Request>(options: SsoOptions<Req>): ExpressSso<Req> {
  const { sso, exchangeOf } = assemble<ExpressRequest, ExpressMiddleware>(
    options as SsoOptions<ExpressRequest>,
    {
      toRequest,
      toMiddleware,
    },
  );
  const errorHandler: ErrorMiddleware = (error, req, res, next) => {
    if (res.headersSent) return next(error);
    replyToError(exchangeOf(req, res), error).then((reply) => replyOrCallNext(reply, res, next), next);
  };
  return {
    ...(sso as Sso<Req, ExpressMiddleware>),
    errorHandler(...args: unknown[]): ErrorMiddleware {
      refuseUseAsMiddleware('errorHandler', args);
      return errorHandler;
    },
  };
}

function toRequest(req: ExpressRequest, res: ServerResponse & { locals?: object }): SsoRequest {
  return {
    context: req,
    incoming: req,
    outgoing: res,
    originalUrl: req.originalUrl ?? req.url ?? '',
    mountPath: () => req.baseUrl ?? '',
    clientAddress: () => req.ip ?? req.socket.remoteAddress,
    parsedBody: () => req.body,
    expose(subject: Subject, sso: ViewHelpers): void {
      Object.assign(req, { subject, sso });
      if (res.locals !== undefined) Object.assign(res.locals, { subject, sso });
    },
  };
}

function toMiddleware(step: Step, exchangeOf: ExchangeOf<ExpressRequest>): ExpressMiddleware {
  async function run(req: IncomingMessage, res: ServerResponse): Promise<Outcome> {
    const exchange = exchangeOf(req, res);
    try {
      return await step(exchange);
    } catch (error) {
      return replyToError(exchange, error);
    }
  }
  return (req: IncomingMessage, res: ServerResponse, next: Next): void => {
    run(req, res).then(
      (outcome) => replyOrCallNext(outcome, res, next),
      // A hook may reject with anything, and Express takes `next(undefined)` and `next('route')` to mean "go on".
      (error: unknown) => next(error instanceof Error ? error : new Error('A hook failed', { cause: error })),
    );
  };
}

function replyOrCallNext(outcome: Outcome, res: ServerResponse, next: Next): void {
  if (outcome === undefined) {
    next();
    return;
  }
  try {
    const { status, headers, body } = serialize(outcome);
    res.writeHead(status, { ...headers, 'content-length': Buffer.byteLength(body) }).end(body);
  } catch (error) {
    next(error);
  }
}
