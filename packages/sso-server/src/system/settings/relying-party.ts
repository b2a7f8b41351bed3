// The site that passkeys belong to. It comes from SSO_URL, never from a request's Host header.
import { isIP } from 'node:net';
import type { Settings } from './settings.js';

export interface RelyingParty {
  /** The RP ID: the host name, without its port. */
  id: string;
  origin: string;
}

/** Undefined where browsers refuse passkeys: on an IP address, and on plain HTTP anywhere but `localhost`. */
export function relyingPartyOf({ url }: Pick<Settings, 'url'>): RelyingParty | undefined {
  const { hostname, origin, protocol } = new URL(url);
  if (hostname.startsWith('[') || isIP(hostname)) return undefined;
  return protocol === 'https:' || /(^|\.)localhost$/.test(hostname) ? { id: hostname, origin } : undefined;
}
