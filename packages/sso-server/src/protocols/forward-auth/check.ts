// Judges one request to a proxied app, by the session, the account and the access rules as they are now.
import type { Context } from 'koa';
import type { Release } from '../../directory/services/release.js';
import type { Site } from '../../http/site.js';
import { type Entry, enterAgain, type LostEntry } from '../../sessions/visits/entry.js';
import { isIdentifier } from '../../system/identifiers.js';
import { PASS, PROTOCOL, type ProxiedApp } from './proxied-app.js';

const NO_PASS: LostEntry = { ok: false, reason: 'ended' };

export async function checkPass(
  site: Site,
  ctx: Context,
  { pass, target }: ProxiedApp,
): Promise<Entry | LostEntry> {
  const secret = pass.read(ctx);
  const found =
    secret !== undefined && isIdentifier(secret, PASS)
      ? await site.stores.grants.findGrant(secret)
      : undefined;
  if (found?.grant.service !== target.service.name) return NO_PASS;
  return enterAgain(site, found.session, {
    service: found.grant.service,
    url: target.url,
    protocol: PROTOCOL,
  });
}

/** Each is sent even when it is empty. In place of a missing one, some proxies pass on the browser's own. */
export function identityHeaders({ username, attributes }: Release): Record<string, string> {
  const { roles = [], mail = [], displayName = [] } = attributes;
  return {
    'Remote-User': headerText(username),
    'Remote-Groups': roles.map((role) => headerText(role).replaceAll(',', '%2C')).join(),
    'Remote-Email': headerText(mail[0] ?? ''),
    'Remote-Name': headerText(displayName[0] ?? ''),
  };
}

/** Percent-encodes all that a header cannot carry unchanged, and "%" too, so that no two values read the same. */
function headerText(text: string): string {
  return text.replace(/[^ -$&-~]|^ | $/gu, (character) =>
    Buffer.from(character).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
}
