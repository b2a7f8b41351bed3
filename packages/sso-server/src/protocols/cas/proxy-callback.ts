// Hands a proxy-granting ticket to a service, through a callback that proves who it is (§2.5.4).
import { matcherOf, matchesUrl } from '../../directory/services/pattern.js';
import type { Service } from '../../directory/services/registry.js';
import {
  isUnder,
  parseServiceUrl,
  withoutFragment,
  withQuery,
} from '../../directory/services/service-url.js';
import type { Hallpass } from '../../hallpass.js';
import type { Session, Ticket } from '../../stores/sessions/contract.js';
import { SECOND } from '../../system/clock.js';
import { messageOf } from '../../system/errors.js';
import { newIdentifier } from '../../system/identifiers.js';
import { type Failure, failure } from './failure.js';

const MAX_CHAIN = 10;
const CALLBACK_TIMEOUT = 4 * SECOND;

export function listsCallback({ proxyCallbacks = [] }: Service, pgtUrl: string): boolean {
  const url = parseServiceUrl(pgtUrl);
  if (!url?.origin.startsWith('https:')) return false;
  return proxyCallbacks.some((listed) =>
    typeof listed === 'string' ? isUnder(url, listed) : matchesUrl(matcherOf(listed), url),
  );
}

async function callbackProblem(
  { outbound }: Pick<Hallpass, 'outbound'>,
  url: string,
): Promise<string | undefined> {
  try {
    const status = await outbound.send({ url, method: 'GET', timeout: CALLBACK_TIMEOUT });
    return status === 200 ? undefined : `answered ${status}, not 200`;
  } catch (error) {
    return `could not be reached (${messageOf(error)}). For a private CA, set SSO_OUTBOUND_CA`;
  }
}

export async function grantProxying(
  hallpass: Pick<Hallpass, 'outbound' | 'stores'>,
  service: Service,
  { ticket, session }: { ticket: Ticket; session: Session },
  pgtUrl: string,
): Promise<{ ok: true; pgtIou: string } | Failure> {
  if (!service.proxyCallbacks?.length) {
    return failure('UNAUTHORIZED_SERVICE_PROXY', 'This service may not proxy: it lists no "proxyCallbacks".');
  }
  if (ticket.proxies.length >= MAX_CHAIN) {
    return failure('UNAUTHORIZED_SERVICE_PROXY', `A chain may have at most ${MAX_CHAIN} proxies.`);
  }
  if (!listsCallback(service, pgtUrl)) {
    const description = 'The pgtUrl must be an https:// URL that the service lists in "proxyCallbacks".';
    return failure('INVALID_PROXY_CALLBACK', description, `${description} It was ${pgtUrl}`);
  }

  const pgt = newIdentifier('PGT', session.id);
  const pgtIou = newIdentifier('PGTIOU');
  const problem = await callbackProblem(
    hallpass,
    withQuery(withoutFragment(pgtUrl), `pgtIou=${pgtIou}&pgtId=${pgt}`),
  );
  if (problem !== undefined) {
    const description = 'The proxy callback did not answer 200 over verified HTTPS.';
    return failure('INVALID_PROXY_CALLBACK', description, `The proxy callback ${pgtUrl} ${problem}.`);
  }

  // Saved only now, so that a PGT seen by a failing callback is worth nothing.
  const grant = {
    service: service.name,
    url: ticket.url,
    remembered: ticket.remembered,
    proxies: [pgtUrl, ...ticket.proxies],
  };
  const saved = await hallpass.stores.grants.saveGrant(session.id, pgt, grant);
  return saved ? { ok: true, pgtIou } : failure('INVALID_TICKET', 'The session has ended.');
}
