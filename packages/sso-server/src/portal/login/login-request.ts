// What a visit to /login asks for. Every form on the way passes it on in hidden fields, so that two tabs can each sign
// in to a service of their own.
import type { Context } from 'koa';
import { titleOf } from '../../directory/services/registry.js';
import { isSet, optional, readForm, readQuery } from '../../http/form.js';
import type { Login } from '../../sessions/login.js';
import { finishSignIn, type Origin, type Proof } from '../../sessions/sign-in.js';
import type { Portal } from '../portal.js';
import type { Destination } from '../protocol.js';

export interface LoginRequest {
  site: Portal;
  ctx: Context;
  destination: Destination | undefined;
  /** In place of a destination: one of the server's own pages, as a path under the base URL. */
  next?: string | undefined;
  /** The person is to sign in anew, as the link "Use another account" asks. */
  renew?: boolean;
  /** The login page is wanted, even where people go straight to another provider. */
  local?: boolean;
  /** The person has just come back from another provider. Sending them off again could loop. */
  isBack?: boolean;
}

/** What the views of the login steps need, to lead on to the next step. */
export interface FormFields {
  hidden: [string, string][];
  /** The title of the service. */
  app?: string | undefined;
  /** Left out at /login itself: a form with no action posts to its own URL, so a #fragment survives without a script. */
  action?: string | undefined;
}

/** A path under /account or /admin. No segment starts with a dot, however it is spelled, so none can lead out. */
const OWN_PAGE = /^\/(account|admin)(\/(?!%2[eE])[\w%@~+-][\w%@~+.-]*)*\/?(\?[!-~]*)?$/;

/** Scripts often leave the service in the query, and post only the credentials and `lt`. */
export async function readLoginForm(
  { protocols }: Pick<Portal, 'protocols'>,
  ctx: Context,
): Promise<URLSearchParams> {
  const query = readQuery(ctx);
  const form = await readForm(ctx);
  for (const name of ['renew', ...protocols.flatMap(({ parameters }) => parameters)]) {
    if (!form.has(name)) for (const value of query.getAll(name)) form.append(name, value);
  }
  return form;
}

export async function readLoginRequest(
  site: Portal,
  ctx: Context,
  parameters: URLSearchParams,
): Promise<LoginRequest> {
  const next = optional(parameters, 'next');
  const protocol = site.protocols.find((one) => one.parameters.some((name) => parameters.has(name)));
  await site.changes.fresh();
  return {
    site,
    ctx,
    destination: await protocol?.destination(site, parameters),
    next: next !== undefined && OWN_PAGE.test(next) ? next : undefined,
    renew: isSet(parameters, 'renew'),
    local: isSet(parameters, 'local'),
  };
}

/** Whether no session is enough, and the person must prove who they are. */
export function mustProve({ renew, destination }: LoginRequest): boolean {
  return renew || destination?.prompt === 'always' || destination?.target.service.requireCredentials === true;
}

export function isTooOld({ site, destination }: LoginRequest, { session }: Login): boolean {
  return (
    destination?.maxAge !== undefined &&
    (session.isUndated === true || site.clock.now() - session.authenticatedAt >= destination.maxAge)
  );
}

export function originOf({ site, ctx, destination }: LoginRequest): Origin {
  return { address: site.addressOf(ctx), service: destination?.target.service.name };
}

export function fieldsOf(
  { site, ctx, destination, next, renew, local }: LoginRequest,
  ...more: [string, string][]
): FormFields {
  const hidden = [...(destination?.fields ?? [])];
  if (next !== undefined) hidden.push(['next', next]);
  if (renew) hidden.push(['renew', 'true']);
  if (local) hidden.push(['local', 'true']);
  const login = `${site.basePath}/login`;
  return {
    hidden: [...hidden, ...more],
    app: destination && titleOf(destination.target.service),
    action: ctx.path.replace(/\/$/, '') === login ? undefined : login,
  };
}

export function finishFor(request: LoginRequest, proof: Proof): ReturnType<typeof finishSignIn> {
  const needsSecondFactor = request.destination?.needsSecondFactor;
  return finishSignIn(request.site, proof, { ...originOf(request), needsSecondFactor });
}
