// The adapter for NestJS 11, on Express or Fastify.
import {
  type ArgumentsHost,
  Catch,
  type DynamicModule,
  type ExceptionFilter,
  type FactoryProvider,
  Inject,
  Module,
  type ModuleMetadata,
  type NestModule,
} from '@nestjs/common';
import { APP_FILTER, HttpAdapterHost } from '@nestjs/core';
import { AuthorizationError, SsoError } from '../errors.js';
import { replyToError } from '../filters/denials.js';
import type { Step } from '../login/exchange.js';
import type { SsoOptions } from '../setup/options.js';
import type { Sso } from '../sso.js';
import { addHooks, toHook } from './fastify-request.js';
import { GuardRefusal } from './nestjs-guard.js';
import {
  ASSEMBLY,
  assembleForNest,
  type NestAssembly,
  type PlatformRequest,
  type PlatformResponse,
  sendToPlatform,
} from './nestjs-platform.js';
import { finishStep, outcomeOf } from './run-step.js';

export * from '../index.js';
export {
  CurrentSubject,
  type Logical,
  RequiresAuthentication,
  RequiresGuest,
  RequiresPermissions,
  RequiresRoles,
  RequiresUser,
  SsoGuard,
} from './nestjs-guard.js';

/** The token of a `NestSso`, for `@Inject(SSO)` and `app.get(SSO)`. */
export const SSO = Symbol('sso');

export type NestSso = Pick<
  Sso<object, Step>,
  'setRules' | 'invalidateGrants' | 'loginUrl' | 'proxyTicket' | 'authorizeUpgrade'
>;

export interface SsoModuleFactory<Req>
  extends Pick<ModuleMetadata, 'imports'>,
    Pick<FactoryProvider, 'inject'> {
  useFactory(...injected: never[]): SsoOptions<Req> | Promise<SsoOptions<Req>>;
}

/** Import it once, in the root module. It serves the callback and the logout, and applies the rules to every route. */
export class SsoModule implements NestModule {
  readonly #assembly: NestAssembly;
  readonly #host: HttpAdapterHost;

  constructor(assembly: NestAssembly, host: HttpAdapterHost) {
    this.#assembly = assembly;
    this.#host = host;
  }

  static forRoot<Req>(options: SsoOptions<Req>): DynamicModule {
    return SsoModule.forRootAsync({ useFactory: () => options });
  }

  static forRootAsync<Req>({ imports = [], inject = [], useFactory }: SsoModuleFactory<Req>): DynamicModule {
    const assembleFrom = async (...injected: never[]): Promise<NestAssembly> =>
      assembleForNest((await useFactory(...injected)) as SsoOptions<PlatformRequest>);
    return {
      module: SsoModule,
      global: true,
      imports,
      providers: [
        { provide: ASSEMBLY, inject, useFactory: assembleFrom },
        { provide: SSO, inject: [ASSEMBLY], useFactory: ({ sso }: NestAssembly) => sso },
        { provide: APP_FILTER, inject: [ASSEMBLY], useFactory: (assembly) => new RefusalFilter(assembly) },
      ],
      exports: [ASSEMBLY, SSO],
    };
  }

  /** On the platform itself, because Nest's own middleware sees only the paths under the global prefix. */
  configure(): void {
    const { httpAdapter } = this.#host;
    const { serveAll, exchangeOf } = this.#assembly;
    if (httpAdapter.getType() === 'fastify') {
      addHooks(httpAdapter.getInstance(), toHook(serveAll, exchangeOf));
      return;
    }
    httpAdapter.use((req: PlatformRequest, res: PlatformResponse, next: (error?: Error) => void): void => {
      finishStep(outcomeOf(serveAll, exchangeOf(req, res)), (reply) => sendToPlatform(res, reply), next);
    });
  }
}
Module({})(SsoModule);
Inject(ASSEMBLY)(SsoModule, undefined, 0);
Inject(HttpAdapterHost)(SsoModule, undefined, 1);

/** Answers a refusal by the guard, or a failed `check…` in a handler, as a rule would. */
class RefusalFilter implements ExceptionFilter {
  readonly #assembly: NestAssembly;

  constructor(assembly: NestAssembly) {
    this.#assembly = assembly;
  }

  async catch(error: Error, host: ArgumentsHost): Promise<void> {
    if (host.getType() !== 'http') throw error;
    const http = host.switchToHttp();
    const response = http.getResponse<PlatformResponse>();
    const exchange = this.#assembly.exchangeOf(http.getRequest(), response);
    // Nest does not wait for a filter, so a rejection would end the process.
    try {
      sendToPlatform(
        response,
        error instanceof GuardRefusal ? error.reply : await replyToError(exchange, error),
      );
    } catch (fault) {
      exchange.app.report(fault, exchange.request.context);
      const raw = 'writeHead' in response ? response : undefined;
      if (raw?.headersSent) raw.destroy();
      else sendToPlatform(response, { status: 500 });
    }
  }
}
Catch(GuardRefusal, AuthorizationError, SsoError)(RefusalFilter);
