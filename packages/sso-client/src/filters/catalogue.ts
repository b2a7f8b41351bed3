// Every filter that a rule can name.
import { parsePermission } from '../authorization/permissions.js';
import type { FilterCall } from '../authorization/rule-syntax.js';
import { ConfigurationError } from '../errors.js';
import type { Outcome } from '../http/reply.js';
import type { Exchange, Step } from '../login/exchange.js';
import { logout } from '../login/logout.js';
import { identify } from '../login/session.js';
import type { App } from '../setup/app.js';
import { type CustomFilter, LOGOUT_SCOPES } from '../setup/options.js';
import { authcBasic, authcBearer, authcProxy } from './credentials.js';
import { deny } from './denials.js';
import { gateway } from './gateway.js';
import { admitIf, requireAuthentication, requirePermissions, requireRoles, requireUser } from './guards.js';
import { permissionList, roleList } from './quoted-lists.js';
import { port, ssl } from './transport.js';

/** Checks a filter's arguments once, at start. */
type FilterFactory = (args: string[], app: App) => Step;

const BUILT_IN: Record<string, FilterFactory> = {
  anon: withoutArguments(() => undefined),
  user: withoutArguments(requireUser),
  authc: withoutArguments(requireAuthentication),
  roles: (args) => requireRoles(roleList(args), 'all'),
  rolesOr: (args) => requireRoles(roleList(args), 'any'),
  perms: (args, app) => requirePermissions(permissionList(args, app), 'all'),
  rest,
  logout: logoutFilter,
  ssl,
  port,
  noSessionCreation: withoutArguments(noSessionCreation),
  authcBasic,
  authcBearer,
  authcProxy,
  gateway: withoutArguments(gateway),
  // Shiro's filter for ambiguous paths. `security()` has refused those before any filter runs.
  invalidRequest: withoutArguments(() => undefined),
};

/** Shiro's table. Any other method is its own action, such as `patch`. */
const REST_ACTIONS: Record<string, string> = {
  GET: 'read',
  HEAD: 'read',
  OPTIONS: 'read',
  TRACE: 'read',
  POST: 'create',
  MKCOL: 'create',
  PUT: 'update',
  DELETE: 'delete',
};

/** The words that Shiro reads as true and as false. */
const SWITCHED_ON = /^(?:true|yes|y|on|1)$/i;
const SWITCHED_OFF = /^(?:false|no|n|off|0)$/i;

/** A filter of the app's own replaces a built-in one of the same name. */
export function createFilter(app: App, { name, args, setting = {} }: FilterCall): Step {
  const { enabled = 'true', replacedBy } = setting;
  if (SWITCHED_OFF.test(enabled)) return () => undefined;
  if (!SWITCHED_ON.test(enabled)) {
    throw new ConfigurationError(`${name}.enabled is "${enabled}": write true or false`);
  }
  const { filters = {} } = app.options;
  const custom = Object.hasOwn(filters, name) ? filters[name] : undefined;
  if (custom !== undefined) return customFilter(custom, args);
  const factory = Object.hasOwn(BUILT_IN, name) ? BUILT_IN[name] : undefined;
  if (factory !== undefined && replacedBy !== undefined) {
    throw new ConfigurationError(
      `[main] makes "${name}" the Java class ${replacedBy}: add "${name}" to "filters", or delete that line to use the built-in filter`,
    );
  }
  if (factory !== undefined) return factory(args, app);
  if (/^(?:cas|callback)(?:Filter)?$/i.test(name)) {
    throw new ConfigurationError(
      `there is no filter "${name}": delete this rule, as sso.callback() takes the tickets`,
    );
  }
  const known = Object.keys({ ...BUILT_IN, ...filters }).join(', ');
  throw new ConfigurationError(`there is no filter "${name}": use one of ${known}, or add it to "filters"`);
}

function withoutArguments(step: Step): FilterFactory {
  return (args: string[]): Step => {
    if (args.length === 0) return step;
    throw new ConfigurationError(`remove [${args.join(', ')}]: that filter takes no arguments`);
  };
}

function rest(resources: string[]): Step {
  if (resources.length === 0 || !resources.every(parsePermission)) {
    throw new ConfigurationError('name the resource, as in rest[doc]');
  }
  return admitIf((subject, { request }) => {
    const { method } = request;
    const action = REST_ACTIONS[method] ?? method;
    return resources.every((resource) => subject.isPermitted(`${resource.replace(/:$/, '')}:${action}`));
  });
}

function logoutFilter(args: string[]): Step {
  const scope = LOGOUT_SCOPES.find((word) => word === args.join());
  if (args.length > 0 && scope === undefined) {
    throw new ConfigurationError('write logout, logout[local], logout[central] or logout[both]');
  }
  return (exchange: Exchange): Promise<Outcome> => logout(exchange, { scope });
}

function noSessionCreation(exchange: Exchange): undefined {
  exchange.isSessionless = true;
  return undefined;
}

function customFilter(filter: CustomFilter<unknown>, args: string[]): Step {
  return async (exchange: Exchange): Promise<Outcome> => {
    const verdict = await filter({
      subject: await identify(exchange),
      args,
      context: exchange.request.context,
    });
    if (verdict === true) return undefined;
    return verdict && typeof verdict.status === 'number' ? verdict : deny(exchange);
  };
}
