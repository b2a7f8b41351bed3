// Points out mistakes in an app's set-up. Most are warnings, because an unusual app can look just the same.
import type { Subject } from '../authorization/subject.js';
import { ConfigurationError } from '../errors.js';
import type { App } from './app.js';

/** pac4j's `loginUrl` and `callbackUrl` are whole addresses, and get pasted where a base URL belongs. */
export function warnOfPastedUrls(app: App): void {
  if (new URL(app.server.url).pathname.endsWith('/login')) {
    warnOnce(app, 'HALLPASS_SERVER_URL', "serverUrl ends in /login: give the server's base URL, without it.");
  }
  if (app.basePath.endsWith(app.callbackPath)) {
    warnOnce(
      app,
      'HALLPASS_APP_URL',
      `appUrl ends in ${app.callbackPath}: give the app's base URL, without it.`,
    );
  }
}

export function warnOfUnusedRules(app: App): void {
  if (app.options.rules === undefined) return;
  warnOnce(app, 'HALLPASS_RULES_UNUSED', 'The rules protect nothing: add sso.security() before your routes.');
}

export function warnOfWrongMount(app: App, mountPath: string): void {
  const mount = mountPath.replace(/\/$/, '');
  if (`${app.basePath}${app.callbackPath}/`.toLowerCase().includes(`${mount.toLowerCase()}/`)) return;
  warnOnce(
    app,
    'HALLPASS_MOUNT',
    `sso.callback() is mounted at ${mount}, but logins return to ${app.callbackUrl}: end appUrl in ${mount}.`,
  );
}

/** Call it with a subject who was forbidden. */
export function warnOfMissingGrants(app: App, { roles, permissions }: Subject): void {
  if (app.options.realm !== undefined || roles.length > 0 || permissions.length > 0) return;
  warnOnce(
    app,
    'HALLPASS_NO_GRANTS',
    'A user got 403, and the server sent no roles or permissions for them. If they should have some, ' +
      'release those attributes to this service, or set rolesAttribute and permissionsAttribute to the names sent.',
  );
}

/** After `app.use(sso.security)` the framework calls the factory itself, with `next`, and the request would hang. */
export function refuseUseAsMiddleware(name: string, args: readonly unknown[]): void {
  if (!args.some((arg) => typeof arg === 'function')) return;
  throw new ConfigurationError(`sso.${name} makes a middleware and is not one: write sso.${name}()`);
}

export function warnOfRefusedPreflight(app: App): void {
  warnOnce(
    app,
    'HALLPASS_PREFLIGHT',
    'A CORS preflight got 401, as browsers send it with no credentials. Put your CORS middleware before sso.security().',
  );
}

export function warnOfQuotedPermission(app: App, permission: string): void {
  warnOnce(
    app,
    'HALLPASS_QUOTED_PERMISSION',
    `perms["${permission}"] is read as one permission, where Shiro reads a list. Write each permission in full, without quotes.`,
  );
}

function warnOnce({ warningsGiven }: App, code: string, message: string): void {
  if (warningsGiven.has(code)) return;
  warningsGiven.add(code);
  process.emitWarning(message, { code });
}
