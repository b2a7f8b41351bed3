// The caller's address. `X-Forwarded-For` counts only as far as it was written by trusted proxies.
import { isIP } from 'node:net';
import type { Context } from 'koa';
import proxyAddress from 'proxy-addr';

export function addressReader(trustedProxies: string[]): (ctx: Context) => string {
  const trust = trustedProxies.length > 0 ? proxyAddress.compile(trustedProxies) : undefined;
  return ({ req }: Context): string => {
    // Some proxies append the port, which would make each connection a new caller.
    const forwarded =
      trust && proxyAddress(req, trust)?.replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2');
    const address = forwarded && isIP(forwarded) ? forwarded : (req.socket.remoteAddress ?? 'unknown');
    return address.startsWith('::ffff:') && address.includes('.') ? address.slice('::ffff:'.length) : address;
  };
}
