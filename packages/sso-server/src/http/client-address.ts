// The caller's address. `X-Forwarded-For` counts only as far as it was written by trusted proxies.
import { isIP } from 'node:net';
import type { Context } from 'koa';
import proxyAddress from 'proxy-addr';

/** Some proxies append the port. It would make each connection a new caller, and hide a trusted proxy. */
function withoutPort(hop: string): string {
  return hop.replace(/^\[(.*)\](?::\d+)?$|^((?:::ffff:)?\d+\.[\d.]+):\d+$/i, '$1$2');
}

export function addressReader(trustedProxies: string[]): (ctx: Context) => string {
  const trust = trustedProxies.length > 0 ? proxyAddress.compile(trustedProxies) : undefined;
  return ({ req }: Context): string => {
    const hop = trust && proxyAddress(req, (text, index) => trust(withoutPort(text ?? ''), index));
    const forwarded = hop && withoutPort(hop);
    const address = forwarded && isIP(forwarded) ? forwarded : (req.socket.remoteAddress ?? 'unknown');
    return address.replace(/^::ffff:(?=\d+\.)/i, '');
  };
}
