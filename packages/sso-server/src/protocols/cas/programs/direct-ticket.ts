// Gives a ticket to a program that holds a TGT itself, as in the REST protocol.
import { acceptsWay, wayOf } from '../../../directory/services/ways.js';
import type { Hallpass } from '../../../hallpass.js';
import { findLogin } from '../../../sessions/login.js';
import { enter } from '../../../sessions/visits/entry.js';
import { issueTicket } from '../../../sessions/visits/issue-ticket.js';
import { type Credentials, findTarget, type ProgramRefusal, signIn, UNREGISTERED } from './direct-sign-in.js';

export interface DirectTicketRequest {
  tgt: string | undefined;
  service: string;
  renew: boolean;
  address: string;
  /** Called only if `renew` or the service asks for credentials. */
  readCredentials(): Credentials;
}

/** Undefined if the TGT opens no session. */
export async function issueDirectTicket(
  hallpass: Hallpass,
  request: DirectTicketRequest,
): Promise<{ ok: true; ticket: string } | ProgramRefusal | undefined> {
  const login = await findLogin(hallpass, { tgt: request.tgt });
  if (login === undefined) return undefined;
  const { tgt, account, session } = login;
  const target = await findTarget(hallpass, request.service);
  if (target === undefined) return UNREGISTERED;

  const fromNewLogin = request.renew || target.service.requireCredentials === true;
  if (fromNewLogin) {
    const proof = await signIn(hallpass, request.readCredentials());
    if (!proof.ok) return proof;
    if (proof.account.key !== account.key) return { ok: false, reason: 'wrong-credentials' };
    // The session may have begun in a way that the service accepts, but it is this proof that the ticket vouches for.
    if (!acceptsWay(target.service, wayOf(proof))) return { ok: false, reason: 'denied' };
  }
  const entry = enter(hallpass, target, { account, assurance: session, address: request.address });
  if (!entry.ok) return entry;

  const remembered = login.remembered && !fromNewLogin;
  const ticket = await issueTicket(hallpass, { prefix: 'ST', secret: tgt, entry, fromNewLogin, remembered });
  return ticket === undefined ? undefined : { ok: true, ticket };
}
