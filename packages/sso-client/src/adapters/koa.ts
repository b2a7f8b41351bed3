// The Koa adapter.
import type { Context, Next } from 'koa';
import type { RequestSubject, Subject } from '../authorization/subject.js';
import type { ViewHelpers } from '../authorization/view-helpers.js';
import { replyToError } from '../filters/denials.js';
import { tieAssignedSession, tieInheritedSession } from '../http/framework-session.js';
import { NodeRequest } from '../http/node-request.js';
import { type Outcome, type Reply, serialize } from '../http/reply.js';
import type { SessionOwner } from '../http/request.js';
import type { Exchange, Step } from '../login/exchange.js';
import type { SsoOptions } from '../setup/options.js';
import { assemble, type ExchangeOf, type Sso } from '../sso.js';

export * from '../index.js';

declare module 'koa' {
  interface DefaultState {
    get subject(): RequestSubject;
    set subject(subject: Subject);
    sso: ViewHelpers;
  }
}

type KoaMiddleware = (ctx: Context, next: Next) => Promise<void>;

export type KoaSso = Sso<Context, KoaMiddleware>;

export function createSso(options: SsoOptions<Context>): KoaSso {
  return assemble<Context, void, KoaMiddleware>(options, {
    toRequest: (ctx) => new KoaRequest(ctx, ctx.req, ctx.originalUrl),
    toMiddleware,
  }).sso;
}

class KoaRequest extends NodeRequest<Context> {
  override mountPath(): string {
    return this.context.mountPath ?? '';
  }

  override clientAddress(): string {
    return this.context.ip;
  }

  override parsedBody(): unknown {
    return Reflect.get(this.context.request, 'body');
  }

  setCookie(header: string): void {
    this.context.res.appendHeader('set-cookie', header);
  }

  expose(subject: Subject, helpers: ViewHelpers): void {
    this.context.state.subject = subject;
    this.context.state.sso = helpers;
  }

  tieFrameworkSession(owner: () => SessionOwner): void {
    const ctx: object = this.context;
    if (!('session' in ctx)) return;
    if (Object.hasOwn(ctx, 'session')) tieAssignedSession(ctx, owner);
    else tieInheritedSession(ctx, owner);
  }
}

function toMiddleware(step: Step, exchangeOf: ExchangeOf<Context, void>): KoaMiddleware {
  return (ctx: Context, next: Next): Promise<void> => {
    const exchange = exchangeOf(ctx);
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
