// Settings of the calls that the server makes to others.
import { z } from 'zod';
import { asPath, list, text } from './values.js';

/** A host name, `.domain` or `*.domain`, or an address, with a port or without. */
const EXCEPTION = /^(?:(?:\*?\.)?[\w-]+(?:\.[\w-]+)*|\[[\da-f:]+\])(?::\d{1,5})?$/i;

function isProxyUrl(value: string): boolean {
  const url = URL.parse(value);
  if (!url || !/^https?:\/\/[^/?#]+\/?$/i.test(value)) return false;
  try {
    // The HTTP client sends a login only when it has both parts.
    return Boolean(decodeURIComponent(url.username)) === Boolean(decodeURIComponent(url.password));
  } catch {
    return false;
  }
}

const outboundProxy = z.strictObject({
  url: text
    .refine(
      isProxyUrl,
      'write a URL such as http://proxy.example.org:3128, or http://USER:PASSWORD@proxy.example.org:3128 with the password percent-encoded',
    )
    .optional()
    .describe('An HTTP proxy for the calls that the server makes, such as logout messages.'),
  except: list
    .refine(
      (items) => items.every((item) => EXCEPTION.test(item)),
      'list hosts such as example.org, 10.0.0.5, [::1] or wiki.example.org:8443; a range of addresses cannot be used',
    )
    .prefault([])
    .describe('Hosts that are called without the proxy. A name also covers the names under it.'),
});

export const outboundSettings = {
  outboundCa: asPath(
    text
      .optional()
      .describe(
        'A PEM file of private CAs to trust for proxy callbacks, logout messages and mail, besides the public ones and `NODE_EXTRA_CA_CERTS`.',
      ),
  ),
  outboundProxy: outboundProxy.prefault({}),
};
