// The adapter for Fastify 5.
import type { FastifyInstance, FastifyPluginAsync, FastifyReply, FastifyRequest } from 'fastify';
import type { RequestSubject } from '../authorization/subject.js';
import type { ViewHelpers } from '../authorization/view-helpers.js';
import { replyToError } from '../filters/denials.js';
import { refuseUseAsMiddleware } from '../setup/mistakes.js';
import type { SsoOptions } from '../setup/options.js';
import { assemble, type Sso } from '../sso.js';
import {
  addHooks,
  type FastifyContext,
  type FastifyResponse,
  RequestInFastify,
  sendToFastify,
  toHook,
} from './fastify-request.js';

export * from '../index.js';

declare module 'fastify' {
  interface FastifyRequest {
    subject: RequestSubject;
    sso: ViewHelpers;
  }
}

/** It serves as `onRequest`, `preValidation` or `preHandler`. */
type FastifyHook = ReturnType<typeof toHook>;
type FastifyErrorHandler = (
  error: unknown,
  request: FastifyRequest,
  reply: FastifyReply,
) => Promise<FastifyReply>;

export interface FastifySso extends Sso<FastifyRequest, FastifyHook> {
  /** Serves the callback and the logout, and applies the rules. Register it on the root instance. */
  readonly plugin: FastifyPluginAsync;
  /** For `setErrorHandler`: it answers a failed `check…` in a handler as a guard would, and throws any other error. */
  errorHandler(): FastifyErrorHandler;
}

export function createSso(options: SsoOptions<FastifyRequest>): FastifySso {
  const { sso, exchangeOf, serveAll } = assemble<FastifyContext, FastifyResponse, FastifyHook>(
    options as SsoOptions<FastifyContext>,
    { toRequest: (request, reply) => new RequestInFastify(request, reply), toMiddleware: toHook },
  );

  async function plugin(app: FastifyInstance): Promise<void> {
    for (const name of ['subject', 'sso']) if (!app.hasRequestDecorator(name)) app.decorateRequest(name);
    addHooks(app, toHook(serveAll, exchangeOf));
  }

  return {
    ...(sso as Sso<FastifyRequest, FastifyHook>),
    // The first symbol makes the hooks apply to the whole app, and not only to the plugin's own routes.
    plugin: Object.assign(plugin, {
      [Symbol.for('skip-override')]: true,
      [Symbol.for('fastify.display-name')]: '@hallpass/sso-client',
    }),
    errorHandler(...args: unknown[]): FastifyErrorHandler {
      refuseUseAsMiddleware('errorHandler', args);
      return async (error, request, reply) => {
        sendToFastify(reply, await replyToError(exchangeOf(request, reply), error));
        return reply;
      };
    },
  };
}
