// The guard for NestJS, and the decorators that are named after Shiro's annotations. Nest's decorators are called as
// functions here, so that this package needs no compiler option.
import {
  type CanActivate,
  createParamDecorator,
  type ExecutionContext,
  HttpException,
  Inject,
  Injectable,
  UseGuards,
} from '@nestjs/common';
import { ConfigurationError } from '../errors.js';
import {
  type RequiredPermission,
  requireAuthentication,
  requireGuest,
  requirePermissions,
  requireRoles,
  requireUser,
} from '../filters/guards.js';
import type { Reply } from '../http/reply.js';
import { isRecord } from '../is-record.js';
import type { Step } from '../login/exchange.js';
import { ASSEMBLY, type NestAssembly } from './nestjs-platform.js';
import { outcomeOf } from './run-step.js';

const REQUIREMENTS = Symbol('requirements');

/** Nest loads reflect-metadata, which adds these. */
const metadata = Reflect as typeof Reflect & {
  getMetadata(key: symbol, target: object): Step[] | undefined;
  defineMetadata(key: symbol, steps: Step[], target: object): void;
};

/** The module's filter sends the reply. An app's own filter that catches everything sees a plain 401 or 403. */
export class GuardRefusal extends HttpException {
  readonly reply: Reply;

  constructor(reply: Reply, isGuest: boolean) {
    const deniedStatus = isGuest ? 401 : 403;
    super(
      isRecord(reply.body) ? reply.body : 'Access denied',
      reply.status >= 400 ? reply.status : deniedStatus,
    );
    this.reply = reply;
  }
}

/** Applies the `@Requires…` of the class and of the method. With none, it admits any user. */
export class SsoGuard implements CanActivate {
  readonly #assembly: NestAssembly;

  constructor(assembly: NestAssembly) {
    this.#assembly = assembly;
  }

  async canActivate(context: ExecutionContext): Promise<boolean> {
    if (context.getType() !== 'http') return false;
    const http = context.switchToHttp();
    const exchange = this.#assembly.exchangeOf(http.getRequest(), http.getResponse());
    const steps = [context.getClass(), context.getHandler()].flatMap(requirementsOf);
    for (const step of steps.length > 0 ? steps : [requireUser]) {
      const reply = await outcomeOf(step, exchange);
      if (reply !== undefined) throw new GuardRefusal(reply, exchange.subject?.isAuthenticated !== true);
    }
    return true;
  }
}
Injectable()(SsoGuard);
Inject(ASSEMBLY)(SsoGuard, undefined, 0);

type Requirement = ClassDecorator & MethodDecorator;

/** As in Shiro, `and` is the default. */
export interface Logical {
  readonly logical: 'and' | 'or';
}

export function RequiresUser(): Requirement {
  return requirement(requireUser);
}

export function RequiresAuthentication(): Requirement {
  return requirement(requireAuthentication);
}

export function RequiresGuest(): Requirement {
  return requirement(requireGuest);
}

export function RequiresRoles(...roles: (string | readonly string[] | Logical)[]): Requirement {
  return requirement(requireRoles(...withLogic<string>(roles.flat())));
}

/** A function computes a permission from the request. */
export function RequiresPermissions<Req>(
  ...permissions: (RequiredPermission<Req> | readonly RequiredPermission<Req>[] | Logical)[]
): Requirement {
  return requirement(requirePermissions(...withLogic<RequiredPermission<unknown>>(permissions.flat())));
}

/** Gives a handler's parameter the subject. */
export const CurrentSubject: () => ParameterDecorator = createParamDecorator(
  (_data: unknown, context: ExecutionContext): unknown => context.switchToHttp().getRequest().subject,
);

/** Each brings the guard along, so an app that forgets the module fails at start and is never left open. */
function requirement(step: Step): Requirement {
  return (target: object, key?: string | symbol, descriptor?: PropertyDescriptor): void => {
    const holder: object = descriptor?.value ?? target;
    metadata.defineMetadata(REQUIREMENTS, [...requirementsOf(holder), step], holder);
    Reflect.apply(UseGuards(SsoGuard), undefined, [target, key, descriptor]);
  };
}

function requirementsOf(holder: object): Step[] {
  return metadata.getMetadata(REQUIREMENTS, holder) ?? [];
}

function withLogic<Item>(items: unknown[]): [Item[], 'all' | 'any'] {
  const last = items.at(-1);
  if (!isRecord(last)) return [items as Item[], 'all'];
  if (last.logical !== 'and' && last.logical !== 'or')
    throw new ConfigurationError("logical: give 'and' or 'or'");
  return [items.slice(0, -1) as Item[], last.logical === 'or' ? 'any' : 'all'];
}
