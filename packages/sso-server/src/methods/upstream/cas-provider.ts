// Another CAS server, of which Hallpass is one service.
import { SECOND } from '../../system/clock.js';
import type { CasRealm } from '../../system/settings/upstream-settings.js';
import { callProvider, keptFor } from './call-provider.js';
import { attributesIn, type CasElement, childrenOf, parseCasXml, textIn } from './cas-xml.js';
import {
  type Identity,
  type LogoutNames,
  ownUrl,
  type Provider,
  type ProviderContext,
  ProviderError,
  type TripQuestion,
} from './provider.js';

const PROBE_LIFETIME = 30 * SECOND;

export function openCasProvider(context: ProviderContext, realm: CasRealm): Provider {
  const callback = ownUrl(context, realm, 'callback');
  const validation = `${realm.url}${realm.version === 3 ? '/p3' : ''}/serviceValidate`;
  const probe = keptFor(context, PROBE_LIFETIME, () => callProvider(context, validation));

  /** Both legs carry these. CAS has no `max_age`, so any limit on the proof's age is `renew`. */
  function termsOf({ id, maxAge }: TripQuestion): Record<string, string> {
    return { service: `${callback}?state=${id}`, ...(maxAge !== undefined && { renew: 'true' }) };
  }

  async function validate(query: Record<string, string>): Promise<CasElement> {
    const response = await callProvider(context, `${validation}?${new URLSearchParams(query)}`);
    if (response.status === 404)
      throw new ProviderError('wrong', `there is no ${validation}; check url and version`);
    return parseCasXml(await response.text(), 'serviceResponse');
  }

  return {
    async signInUrl(question: TripQuestion): Promise<string> {
      if (question.isPassive && question.maxAge !== undefined) {
        throw new ProviderError('declined', 'CAS cannot ask for a recent sign-in without showing a page');
      }
      await probe();
      const query = { ...termsOf(question), ...(question.isPassive && { gateway: 'true' }) };
      return `${realm.url}/login?${new URLSearchParams(query)}`;
    },
    async identify(question: TripQuestion, answer: URLSearchParams): Promise<Identity> {
      const ticket = answer.get('ticket');
      if (!ticket) throw new ProviderError('declined', 'it sent no ticket');
      if (ticket.startsWith('PT-')) throw new ProviderError('wrong', 'it sent a proxy ticket');
      const { subject, claims } = readSuccess(await validate({ ...termsOf(question), ticket }));
      const now = context.clock.now();
      const isFresh = question.maxAge !== undefined;
      if (isFresh && claims.isFromNewLogin?.[0]?.toLowerCase() === 'false')
        throw new ProviderError('stale', 'it ignored renew');
      return {
        issuer: realm.url,
        subject,
        name: subject,
        claims,
        authenticatedAt: isFresh ? now : timeOf(claims.authenticationDate?.[0], now),
        isFresh,
        logoutNames: { handle: ticket },
      };
    },
    /** The message is not signed (§2.3.3). Knowing the ticket is the proof. */
    async readLogout(form: URLSearchParams): Promise<LogoutNames> {
      const message = await parseCasXml(form.get('logoutRequest') ?? '', 'LogoutRequest');
      const handle = textIn(childrenOf(message, 'SessionIndex')[0]);
      if (handle === '') throw new ProviderError('wrong', 'the message has no SessionIndex');
      return { handle };
    },
    async logoutUrl(state: string): Promise<string> {
      await probe();
      const service = `${ownUrl(context, realm, 'signed-out')}?state=${state}`;
      return `${realm.url}/logout?${new URLSearchParams({ service })}`;
    },
    async check(): Promise<string[]> {
      await validate({ service: callback, ticket: 'ST-hallpass-check' });
      return [];
    },
  };
}

function readSuccess(response: CasElement): { subject: string; claims: Record<string, string[]> } {
  const [success, ...others] = response.$$ ?? [];
  if (success?.$ns.local !== 'authenticationSuccess' || others.length > 0) {
    throw new ProviderError('wrong', `it refused the ticket with ${success?.$?.code?.value ?? 'no code'}`);
  }
  if (childrenOf(childrenOf(success, 'proxies')[0], 'proxy').length > 0)
    throw new ProviderError('wrong', 'it sent a proxy ticket');
  const users = childrenOf(success, 'user').map(textIn);
  const [subject] = users;
  if (!subject || users.length > 1) throw new ProviderError('wrong', 'its answer does not name one user');
  return { subject, claims: attributesIn(success) };
}

/** Java adds the zone's name in brackets. A time with no offset could be hours off, so it counts as none. */
function timeOf(text: string | undefined, now: number): number | undefined {
  const time = Date.parse(/^[\d-]+T[\d:.]+(Z|[+-][\d:]+)/.exec(text ?? '')?.[0] ?? '');
  return Number.isNaN(time) ? undefined : Math.min(time, now);
}
