// The adapter for Express 4 and 5. It uses only what node:http has, so it works without Express too.
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Request } from 'express';
import type { RequestSubject, Subject } from '../authorization/subject.js';
import type { ViewHelpers } from '../authorization/view-helpers.js';
import { replyToError } from '../filters/denials.js';
import type { Step } from '../login/exchange.js';
import { refuseUseAsMiddleware } from '../setup/mistakes.js';
import type { SsoOptions } from '../setup/options.js';
import { assemble, type ExchangeOf, type Sso } from '../sso.js';
import { type ExpressContext, ExpressRequest, sendToExpress } from './express-request.js';
import { finishStep, outcomeOf } from './run-step.js';

export * from '../index.js';

declare module 'node:http' {
  interface IncomingMessage {
    get subject(): RequestSubject;
    set subject(subject: Subject);
    sso: ViewHelpers;
  }
}

/** When it is called with an error, it must not run the route's handler. */
type Next = (error?: unknown) => void;
type ExpressMiddleware = (req: IncomingMessage, res: ServerResponse, next: Next) => void;
type ErrorMiddleware = (error: unknown, req: IncomingMessage, res: ServerResponse, next: Next) => void;

export interface ExpressSso<Req = Request> extends Sso<Req, ExpressMiddleware> {
  /** Put it after the routes: it answers a failed `check…` in a handler as a guard would. */
  errorHandler(): ErrorMiddleware;
}

/** Without Express, write `createSso<IncomingMessage>(…)`. */
export function createSso<Req extends IncomingMessage = Request>(options: SsoOptions<Req>): ExpressSso<Req> {
  const { sso, exchangeOf } = assemble<ExpressContext, ServerResponse, ExpressMiddleware>(
    options as SsoOptions<ExpressContext>,
    {
      toRequest: (req, res) => new ExpressRequest(req, res),
      toMiddleware,
    },
  );
  const errorHandler: ErrorMiddleware = (error, req, res, next) => {
    if (res.headersSent) return next(error);
    replyToError(exchangeOf(req, res), error)
      .then((reply) => sendToExpress(res, reply))
      .catch(next);
  };
  return {
    ...(sso as Sso<Req, ExpressMiddleware>),
    errorHandler(...args: unknown[]): ErrorMiddleware {
      refuseUseAsMiddleware('errorHandler', args);
      return errorHandler;
    },
  };
}

function toMiddleware(step: Step, exchangeOf: ExchangeOf<ExpressContext, ServerResponse>): ExpressMiddleware {
  return (req: IncomingMessage, res: ServerResponse, next: Next): void => {
    finishStep(outcomeOf(step, exchangeOf(req, res)), (reply) => sendToExpress(res, reply), next);
  };
}
