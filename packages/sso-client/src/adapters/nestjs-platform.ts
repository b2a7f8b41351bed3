// One SDK for whichever platform NestJS runs on: Express or Fastify.
import type { ServerResponse } from 'node:http';
import type { Reply } from '../http/reply.js';
import type { Step } from '../login/exchange.js';
import type { SsoOptions } from '../setup/options.js';
import { type Assembly, assemble } from '../sso.js';
import { type ExpressContext, ExpressRequest, sendToExpress } from './express-request.js';
import {
  type FastifyContext,
  type FastifyResponse,
  RequestInFastify,
  sendToFastify,
} from './fastify-request.js';

export type PlatformRequest = ExpressContext | FastifyContext;
export type PlatformResponse = ServerResponse | FastifyResponse;
export type NestAssembly = Assembly<PlatformRequest, PlatformResponse, Step>;

/** The token under which the guard and the module find it. */
export const ASSEMBLY = Symbol('SsoModule');

export function assembleForNest(options: SsoOptions<PlatformRequest>): NestAssembly {
  return assemble<PlatformRequest, PlatformResponse, Step>(options, {
    toRequest: (request, response) =>
      'writeHead' in response
        ? new ExpressRequest(request as ExpressContext, response)
        : new RequestInFastify(request as FastifyContext, response),
    toMiddleware: (step) => step,
  });
}

export function sendToPlatform(response: PlatformResponse, reply: Reply): void {
  if ('writeHead' in response) sendToExpress(response, reply);
  else sendToFastify(response, reply);
}
