// The Koa adapter.
import type { Context, Next } from 'koa';
import type { Subject } from '../authorization/subject.js';
import type { ViewHelpers } from '../authorization/view-helpers.js';
import { replyToError } from '../filters/denials.js';
import { type Outcome, type Reply, serialize } from '../http/reply.js';
import type { SsoRequest } from '../http/request.js';
import type { Exchange, Step } from '../login/exchange.js';
import type { SsoOptions } from '../setup/options.js';
import { assemble, type ExchangeOf, type Sso } from '../sso.js';

export * from '../index.js';

declare module 'koa' {
  interface DefaultState {
    subject: Subject;
    sso: ViewHelpers;
  }
}

type KoaMiddleware = (ctx: Context, next: Next) => Promise<void>;

export type KoaSso = Sso<Context, KoaMiddleware>;

export function createSso(options: SsoOptions<Context>): KoaSso {
  return assemble(options, { toRequest, toMiddleware }).sso;
}

function toRequest(ctx: Context): SsoRequest {
  return {
    context: ctx,
    incoming: ctx.req,
    outgoing: ctx.res,
    originalUrl: ctx.originalUrl,
    mountPath: () => ctx.mountPath ?? '',
    clientAddress: () => ctx.ip,
    parsedBody: () => Reflect.get(ctx.request, 'body'),
    expose(subject: Subject, helpers: ViewHelpers): void {
      ctx.state.subject = subject;
      ctx.state.sso = helpers;
    },
  };
}

function toMiddleware(step: Step, exchangeOf: ExchangeOf<Context>): KoaMiddleware {
  return (ctx: Context, next: Next): Promise<void> => {
    const exchange = exchangeOf(ctx, ctx.res);
    const outcome = step(exchange);
    return outcome === undefined ? next() : replyOrContinue(ctx, exchange, outcome, next);
  };
}

/** The rest of the app runs inside the `try`, so that a failed `check…` in a handler gets a guard's answer. */
async function replyOrContinue(
  ctx: Context,
  exchange: Exchange,
  outcome: Outcome | Promise<Outcome>,
  next: Next,
): Promise<void> {
  try {
    const reply = await outcome;
    if (reply === undefined) await next();
    else sendReply(ctx, reply);
  } catch (error) {
    sendReply(ctx, await replyToError(exchange, error));
  }
}

function sendReply(ctx: Context, reply: Reply): void {
  const { status, headers, body } = serialize(reply);
  ctx.status = status;
  ctx.body = body;
  ctx.set(headers);
}
