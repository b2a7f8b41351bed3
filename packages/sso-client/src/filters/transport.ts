// The `ssl` and `port` filters. They steer browsers by what the request says of itself; they are no access control.
import { ConfigurationError } from '../errors.js';
import { type Outcome, type Reply, redirect } from '../http/reply.js';
import type { Exchange, Step } from '../login/exchange.js';
import { countRedirect, refuseLoop, resetRedirects } from '../login/redirect-count.js';

export function ssl(args: string[]): Step {
  const wanted = args.length === 0 ? undefined : readPort(args);
  return (exchange: Exchange): Outcome => {
    if (isSecure(exchange) && (wanted === undefined || portOf(exchange) === wanted))
      return letThrough(exchange);
    const { protocol, port } = new URL(exchange.app.url);
    return redirectTo(exchange, 'https:', wanted ?? ((protocol === 'https:' && Number(port)) || 443));
  };
}

export function port(args: string[]): Step {
  const wanted = args.length === 0 ? 80 : readPort(args);
  return (exchange: Exchange): Outcome => {
    if (portOf(exchange) === wanted) return letThrough(exchange);
    const staysSecure = wanted === 443 || (wanted !== 80 && isSecure(exchange));
    return redirectTo(exchange, staysSecure ? 'https:' : 'http:', wanted);
  };
}

function letThrough(exchange: Exchange): undefined {
  resetRedirects(exchange, 'moves');
  return undefined;
}

function redirectTo(exchange: Exchange, protocol: string, port: number): Reply {
  refuseLoop(exchange, 'moves');
  if (!exchange.isSessionless) countRedirect(exchange, 'moves');
  const { app, target } = exchange;
  const { origin } = new URL(`${protocol}//${new URL(app.url).hostname}:${port}`);
  return redirect(origin + app.basePath + target);
}

function isSecure(exchange: Exchange): boolean {
  const forwarded = forwardedValue(exchange, 'x-forwarded-proto');
  return forwarded ? forwarded.toLowerCase() === 'https' : exchange.request.isEncrypted;
}

function portOf(exchange: Exchange): number {
  const host = forwardedValue(exchange, 'x-forwarded-host') || exchange.request.headers.host || '';
  const given = forwardedValue(exchange, 'x-forwarded-port') || /:(\d+)$/.exec(host)?.[1];
  return Number(given ?? (isSecure(exchange) ? 443 : 80));
}

function forwardedValue({ request }: Exchange, header: string): string | undefined {
  return request.headers[header]?.toString().split(',')[0]?.trim();
}

function readPort(args: string[]): number {
  const port = Number(args[0]);
  if (args.length === 1 && Number.isInteger(port) && port >= 1 && port <= 65_535) return port;
  throw new ConfigurationError(`"${args.join(', ')}" is not a port: give one number from 1 to 65535`);
}
