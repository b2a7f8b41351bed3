// Validates service and proxy tickets (§2.4 to §2.6), and asks for proxy tickets (§2.7).
import { SsoError } from '../errors.js';
import { type Attributes, type Principal, toAttributes } from './principal.js';
import { type CasServer, callServer, unexpectedReply } from './server.js';
import { childrenNamed, onlyChild, readXml, type XmlElement } from './xml.js';

type TicketQuery = { service: string; ticket: string; renew?: boolean; pgtUrl?: string | undefined };

/** Asks Hallpass for a visit secret. It is a header, which any other server ignores. */
const ASK_FOR_VISIT_SECRET = { 'hallpass-visit-secret': 'wanted' };
const RENEWAL_PATH = '/renewVisit';

export type Validation =
  | {
      ok: true;
      principal: Principal;
      proxyGrantIou: string | undefined;
      proxies: string[];
      visitSecret?: string | undefined;
    }
  | { ok: false; code: string; description: string };

/** Fit to show to the caller, unlike the server's own description. */
export function ticketRefusedMessage(code: string): string {
  return `The sign-in server did not accept the ticket (${code}).`;
}

export function validateServiceTicket(
  server: CasServer,
  query: TicketQuery,
  wantsVisitSecret: boolean,
): Promise<Validation> {
  if (server.version === 1) return validateCas1(server, query);
  return validate(server, '/serviceValidate', query, wantsVisitSecret ? ASK_FOR_VISIT_SECRET : {});
}

export interface RenewedVisit extends Pick<Principal, 'username' | 'attributes'> {
  /** The next logout message will name it. */
  readonly ticket: string;
  readonly visitSecret: string;
}

/** After a logout message: what holds now. Undefined if the visit is over. It throws if the server cannot say. */
export async function renewVisit(server: CasServer, secret: string): Promise<RenewedVisit | undefined> {
  const reply = await callServer(server, RENEWAL_PATH, { form: { secret } });
  if (reply.status >= 500 || reply.status === 429) throw unexpectedReply(RENEWAL_PATH, reply);
  const success = onlyChild(await readXml(reply.text), 'authenticationSuccess');
  const [username, ticket, visitSecret] = ['user', 'visitTicket', 'visitSecret'].map((name) =>
    onlyChild(success, name)?.text.trim(),
  );
  if (reply.status !== 200 || !success || !username || !ticket || !visitSecret) return undefined;
  return { username, attributes: readAttributes(success), ticket, visitSecret };
}

export function validateProxyTicket(server: CasServer, query: TicketQuery): Promise<Validation> {
  return validate(server, '/proxyValidate', query);
}

export async function requestProxyTicket(
  server: CasServer,
  pgt: string,
  targetService: string,
): Promise<string> {
  const reply = await callServer(server, '/proxy', { query: { pgt, targetService } });
  const root = await readXml(reply.text);
  const ticket = onlyChild(onlyChild(root, 'proxySuccess'), 'proxyTicket')?.text.trim();
  if (ticket) return ticket;

  const failure = onlyChild(root, 'proxyFailure') ?? onlyChild(root, 'authenticationFailure');
  if (failure === undefined) throw unexpectedReply('/proxy', reply);
  const { code, description } = readFailure(failure, pgt);
  throw new SsoError(
    'proxy_ticket_refused',
    `The sign-in server gave no proxy ticket (${code}).`,
    description,
  );
}

async function validateCas1(server: CasServer, query: TicketQuery): Promise<Validation> {
  const reply = await callServer(server, '/validate', { query });
  const [answer, username] = reply.text.split(/\r?\n/);
  if (answer === 'no') return { ok: false, code: 'INVALID_TICKET', description: 'CAS 1 gives no reason' };
  if (reply.status !== 200 || answer !== 'yes' || !username) throw unexpectedReply('/validate', reply);
  const principal = { username, attributes: toAttributes({}), remembered: false };
  return { ok: true, principal, proxyGrantIou: undefined, proxies: [] };
}

async function validate(
  server: CasServer,
  endpoint: string,
  query: TicketQuery,
  headers: Record<string, string> = {},
): Promise<Validation> {
  const path = server.version === 3 ? `/p3${endpoint}` : endpoint;
  const reply = await callServer(server, path, { query, headers });
  const root = await readXml(reply.text);
  const failure = onlyChild(root, 'authenticationFailure');
  if (failure !== undefined) return { ok: false, ...readFailure(failure, query.ticket) };

  const success = root?.name === 'serviceResponse' ? onlyChild(root, 'authenticationSuccess') : undefined;
  const username = onlyChild(success, 'user')?.text.trim();
  if (reply.status !== 200 || success === undefined || !username) throw unexpectedReply(path, reply);

  const attributes = readAttributes(success);
  const isSet = (name: string): boolean => attributes[name]?.[0]?.trim().toLowerCase() === 'true';
  // Some servers also flag the very login at which "remember me" was ticked (§4.1).
  const isFresh = query.renew === true || isSet('isFromNewLogin');
  return {
    ok: true,
    principal: {
      username,
      attributes,
      remembered: isSet('longTermAuthenticationRequestTokenUsed') && !isFresh,
    },
    proxyGrantIou: onlyChild(success, 'proxyGrantingTicket')?.text.trim(),
    visitSecret: onlyChild(success, 'visitSecret')?.text.trim(),
    proxies: childrenNamed(onlyChild(success, 'proxies'), 'proxy').map((proxy) => proxy.text.trim()),
  };
}

function readFailure(failure: XmlElement, ticket: string): { code: string; description: string } {
  const code = failure.attributes.code ?? 'UNKNOWN';
  const description = failure.text.trim().replaceAll(ticket, '(ticket)');
  if (code !== 'INTERNAL_ERROR') return { code, description };
  throw new SsoError('server_unavailable', `The sign-in server is not available (${code}).`, description);
}

/** Attributes come as `<cas:mail>…</cas:mail>`, as `<cas:attribute name="mail" value="…"/>`, or as both. */
function readAttributes(success: XmlElement): Attributes {
  const asElements: Record<string, string[]> = Object.create(null);
  const asPairs: Record<string, string[]> = Object.create(null);
  const listed = childrenNamed(success, 'attributes').flatMap((list) => list.children);
  for (const element of [...listed, ...childrenNamed(success, 'attribute')]) {
    const pairName = element.name === 'attribute' ? element.attributes.name : undefined;
    const style = pairName === undefined ? asElements : asPairs;
    const name = pairName ?? element.name;
    style[name] ??= [];
    style[name].push(element.attributes.value ?? element.text);
  }
  return toAttributes({ ...asPairs, ...asElements });
}
