// The network that an address belongs to, for limits that go by the caller.
import ipaddr from 'ipaddr.js';

/** An IPv4 address counts as itself. An IPv6 address counts as its network, since one subscriber holds all of that. */
export function networkOf(address: string, bits: 48 | 64 = 64): string {
  if (!ipaddr.isValid(address)) return address;
  const parsed = ipaddr.process(address);
  return parsed instanceof ipaddr.IPv6 ? parsed.parts.slice(0, bits / 16).join(':') : parsed.toString();
}
