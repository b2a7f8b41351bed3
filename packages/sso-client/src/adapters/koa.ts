// The Koa adapter.
import type { Context, Next } from 'koa';
import type { Subject } from '../authorization/subject.js';
import type { ViewHelpers } from '../authorization/view-helpers.js';
import { recover } from '../filters/denials.js';
import { type Outcome, type Reply, serialize } from '../http/reply.js';
import type { SsoRequest } from '../http/request.js';
import type { Step, Visit } from '../login/exchange.js';
import type { SsoOptions } from '../setup/options.js';
import { assemble, type Sso, type VisitOf } from '../sso.js';

export * from '../index.js';

declare module 'koa' {
  interface DefaultState {
    subject: Subject;
    sso: ViewHelpers;
  }
}

type Middleware = (ctx: Context, next: Next) => Promise<void>;

export type KoaSso = Sso<Context, Middleware>;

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

function toMiddleware(step: Step, visitOf: VisitOf<Context>): Middleware {
  return (ctx: Context, next: Next): Promise<void> => {
    const visit = visitOf(ctx, ctx.res);
    const outcome = step(visit);
    return outcome === undefined ? next() : settle(ctx, visit, outcome, next);
  };
}

/** The rest of the app runs inside the `try`, so that a failed `check…` in a handler gets a guard's answer. */
async function settle(
  ctx: Context,
  visit: Visit,
  outcome: Outcome | Promise<Outcome>,
  next: Next,
): Promise<void> {
  try {
    const reply = await outcome;
    if (reply === undefined) await next();
    else send(ctx, reply);
  } catch (error) {
    send(ctx, await recover(visit, error));
  }
}

function send(ctx: Context, reply: Reply): void {
  const { status, headers, body } = serialize(reply);
  ctx.status = status;
  ctx.body = body;
  ctx.set(headers);
}
