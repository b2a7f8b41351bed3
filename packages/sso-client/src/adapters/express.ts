// The adapter for Express 4 and 5. It uses only what node:http has, so it works without Express too.
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Request } from 'express';
import type { Subject } from '../authorization/subject.js';
import type { ViewHelpers } from '../authorization/view-helpers.js';
import { recover } from '../filters/denials.js';
import { type Outcome, serialize } from '../http/reply.js';
import type { SsoRequest } from '../http/request.js';
import type { Step } from '../login/exchange.js';
import { refuseUseAsMiddleware } from '../setup/mistakes.js';
import type { SsoOptions } from '../setup/options.js';
import { assemble, type Sso, type VisitOf } from '../sso.js';

export * from '../index.js';

declare module 'node:http' {
  interface IncomingMessage {
    subject: Subject;
    sso: ViewHelpers;
  }
}

/** When it is called with an error, it must not run the route's handler. */
type Next = (error?: unknown) => void;
type Middleware = (req: IncomingMessage, res: ServerResponse, next: Next) => void;
type ErrorMiddleware = (error: unknown, req: IncomingMessage, res: ServerResponse, next: Next) => void;

/** What Express adds to a request. */
type Incoming = IncomingMessage & {
  originalUrl?: string;
  baseUrl?: string;
  ip?: string | undefined;
  body?: unknown;
};

export interface ExpressSso<Req = Request> extends Sso<Req, Middleware> {
  /** Put it after the routes: it answers a failed `check…` in a handler as a guard would. */
  errorHandler(): ErrorMiddleware;
}

/** Without Express, write `createSso<IncomingMessage>(…)`. */
export function createSso<Req extends IncomingMessage = Request>(options: SsoOptions<Req>): ExpressSso<Req> {
  const { sso, visitOf } = assemble<Incoming, Middleware>(options as SsoOptions<Incoming>, {
    toRequest,
    toMiddleware,
  });
  const errorHandler: ErrorMiddleware = (error, req, res, next) => {
    if (res.headersSent) return next(error);
    recover(visitOf(req, res), error).then((reply) => finish(reply, res, next), next);
  };
  return {
    ...(sso as Sso<Req, Middleware>),
    errorHandler(...args: unknown[]): ErrorMiddleware {
      refuseUseAsMiddleware('errorHandler', args);
      return errorHandler;
    },
  };
}

function toRequest(req: Incoming, res: ServerResponse & { locals?: object }): SsoRequest {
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

function toMiddleware(step: Step, visitOf: VisitOf<Incoming>): Middleware {
  async function run(req: IncomingMessage, res: ServerResponse): Promise<Outcome> {
    const visit = visitOf(req, res);
    try {
      return await step(visit);
    } catch (error) {
      return recover(visit, error);
    }
  }
  return (req: IncomingMessage, res: ServerResponse, next: Next): void => {
    run(req, res).then(
      (outcome) => finish(outcome, res, next),
      // A hook may reject with anything, and Express takes `next(undefined)` and `next('route')` to mean "go on".
      (error: unknown) => next(error instanceof Error ? error : new Error('A hook failed', { cause: error })),
    );
  };
}

function finish(outcome: Outcome, res: ServerResponse, next: Next): void {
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
