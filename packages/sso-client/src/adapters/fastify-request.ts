// Reads and answers a request of Fastify. The types name only what is used, so NestJS on Express needs no Fastify.
import type { IncomingMessage } from 'node:http';
import type { Subject } from '../authorization/subject.js';
import type { ViewHelpers } from '../authorization/view-helpers.js';
import { tieAssignedSession } from '../http/framework-session.js';
import { NodeRequest } from '../http/node-request.js';
import { type Outcome, type Reply, serialize } from '../http/reply.js';
import type { SessionOwner } from '../http/request.js';
import { type Exchange, isPreflight, type Step } from '../login/exchange.js';
import { finishStep, outcomeOf } from './run-step.js';

export interface FastifyContext {
  readonly raw: IncomingMessage;
  readonly originalUrl: string;
  readonly ip: string;
  readonly body: unknown;
  session?: unknown;
}

export interface FastifyResponse {
  code(status: number): unknown;
  header(name: string, value: string): unknown;
  send(body: string): unknown;
}

type Done = (error?: Error) => void;
type RequestHook = (request: FastifyContext, reply: FastifyResponse, done: Done) => void;

export interface FastifyHooks {
  addHook(name: 'onRequest', hook: RequestHook): unknown;
  addHook(
    name: 'preParsing',
    hook: (request: FastifyContext, reply: FastifyResponse, payload: unknown, done: Done) => void,
  ): unknown;
}

export class RequestInFastify extends NodeRequest<FastifyContext> {
  readonly #reply: FastifyResponse;

  constructor(request: FastifyContext, reply: FastifyResponse) {
    super(request, request.raw, request.originalUrl);
    this.#reply = reply;
  }

  override clientAddress(): string {
    return this.context.ip;
  }

  override parsedBody(): unknown {
    return this.context.body;
  }

  setCookie(header: string): void {
    this.#reply.header('set-cookie', header);
  }

  expose(subject: Subject, sso: ViewHelpers): void {
    const request: FastifyContext & { subject?: Subject; sso?: ViewHelpers } = this.context;
    request.subject = subject;
    request.sso = sso;
  }

  /** `sessionStore` is the mark of @fastify/session. Other libraries' sessions are not plain data. */
  tieFrameworkSession(owner: () => SessionOwner): void {
    if ('sessionStore' in this.context) tieAssignedSession(this.context, owner);
  }
}

export function sendToFastify(response: FastifyResponse, reply: Reply): void {
  const { status, headers, body } = serialize(reply);
  response.code(status);
  for (const [name, value] of Object.entries(headers)) response.header(name, value);
  response.send(body);
}

/** A hook that never calls `done` stops the request, however long the app's `onSend` hooks take. */
export function toHook(
  step: Step,
  exchangeOf: (request: FastifyContext, reply: FastifyResponse) => Exchange,
): RequestHook {
  return (request: FastifyContext, response: FastifyResponse, done: Done): void => {
    const outcome: Promise<Outcome> = outcomeOf(step, exchangeOf(request, response));
    finishStep(outcome, (reply) => sendToFastify(response, reply), done);
  };
}

/** A preflight is judged a stage later, so that a CORS plugin can answer it whichever was registered first. */
export function addHooks(app: FastifyHooks, serve: RequestHook): void {
  const isLate = ({ raw: { method = '', headers } }: FastifyContext): boolean =>
    isPreflight({ method, headers });
  app.addHook('onRequest', (request, reply, done) =>
    isLate(request) ? done() : serve(request, reply, done),
  );
  app.addHook('preParsing', (request, reply, _payload, done) =>
    isLate(request) ? serve(request, reply, done) : done(),
  );
}
