// The `ssl` and `port` filters. They steer browsers by what the request says of itself; they are no access control.
import { TLSSocket } from 'node:tls';
import { ConfigurationError } from '../errors.js';
import { type Outcome, type Reply, redirect } from '../http/reply.js';
import type { Step, Visit } from '../login/exchange.js';
import { countRedirect, refuseLoop, resetRedirects } from '../login/redirect-count.js';

export function ssl(args: string[]): Step {
  const wanted = args.length === 0 ? undefined : readPort(args);
  return (visit: Visit): Outcome => {
    if (isSecure(visit) && (wanted === undefined || portOf(visit) === wanted)) return arrive(visit);
    const { protocol, port } = new URL(visit.app.url);
    return moveTo(visit, 'https:', wanted ?? ((protocol === 'https:' && Number(port)) || 443));
  };
}

export function port(args: string[]): Step {
  const wanted = args.length === 0 ? 80 : readPort(args);
  return (visit: Visit): Outcome => {
    if (portOf(visit) === wanted) return arrive(visit);
    const staysSecure = wanted === 443 || (wanted !== 80 && isSecure(visit));
    return moveTo(visit, staysSecure ? 'https:' : 'http:', wanted);
  };
}

function arrive(visit: Visit): undefined {
  resetRedirects(visit, 'moves');
  return undefined;
}

function moveTo(visit: Visit, protocol: string, port: number): Reply {
  refuseLoop(visit, 'moves');
  if (!visit.isSessionless) countRedirect(visit, 'moves');
  const { app, target } = visit;
  const { origin } = new URL(`${protocol}//${new URL(app.url).hostname}:${port}`);
  return redirect(origin + app.basePath + target);
}

function isSecure(visit: Visit): boolean {
  const forwarded = forwardedValue(visit, 'x-forwarded-proto');
  return forwarded ? forwarded.toLowerCase() === 'https' : visit.request.incoming.socket instanceof TLSSocket;
}

function portOf(visit: Visit): number {
  const host = forwardedValue(visit, 'x-forwarded-host') || visit.request.incoming.headers.host || '';
  const given = forwardedValue(visit, 'x-forwarded-port') || /:(\d+)$/.exec(host)?.[1];
  return Number(given ?? (isSecure(visit) ? 443 : 80));
}

function forwardedValue({ request }: Visit, header: string): string | undefined {
  return request.incoming.headers[header]?.toString().split(',')[0]?.trim();
}

function readPort(args: string[]): number {
  const port = Number(args[0]);
  if (args.length === 1 && Number.isInteger(port) && port >= 1 && port <= 65_535) return port;
  throw new ConfigurationError(`"${args.join(', ')}" is not a port: give one number from 1 to 65535`);
}
