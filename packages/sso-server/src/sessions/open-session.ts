// Turns a proof of identity into a session, always under a new TGT.
import { methodsToStore } from '../directory/services/assurance.js';
import type { Hallpass } from '../hallpass.js';
import type { Session } from '../stores/sessions/contract.js';
import { hashOf, newIdentifier, randomText } from '../system/identifiers.js';
import { closeSession } from './close-session.js';
import { isTgt, type Login } from './login.js';
import { replaceTgt } from './replace-tgt.js';
import { standsFor } from './session-account.js';
import type { Proof } from './sign-in.js';
import type { Relayed } from './upstream-sign-ins.js';

export interface SessionRequest {
  address: string;
  userAgent: string;
  rememberMe?: boolean;
  warn?: boolean;
  /** The TGT that this browser already holds. */
  previousTgt?: string;
  relayed?: Relayed | undefined;
}

export interface NewLogin extends Login {
  /** The value of the cookie that ends when the browser closes, with remember-me. */
  stillOpen: string | undefined;
}

/**
 * If the browser has a session of the same user, idle or not, it goes on, so that a later logout still reaches the apps it
 * has visited. Another user's session is ended, and its apps are told.
 */
export async function openSession(
  hallpass: Hallpass,
  proof: Proof,
  request: SessionRequest,
): Promise<NewLogin> {
  const { sessions } = hallpass.stores;
  const { account } = proof;
  const { previousTgt } = request;
  const stillOpen = request.rememberMe ? randomText() : undefined;
  const fresh = newSession(hallpass, proof, request, stillOpen);

  if (isTgt(previousTgt)) {
    const previous = (await sessions.find(previousTgt))?.session;
    if (previous && standsFor(previous, account)) {
      const session = { ...fresh, id: previous.id, createdAt: previous.createdAt };
      const tgt = await replaceTgt(hallpass, previousTgt, session);
      if (tgt !== undefined) return { tgt, session, account, remembered: false, stillOpen };
    }
    await closeSession(hallpass, previousTgt, 'replaced');
  }

  const tgt = newIdentifier('TGT', fresh.id);
  await sessions.create(tgt, fresh);
  return { tgt, session: fresh, account, remembered: false, stillOpen };
}

function newSession(
  { clock, settings }: Pick<Hallpass, 'clock' | 'settings'>,
  proof: Proof,
  request: SessionRequest,
  stillOpen?: string,
): Session {
  const now = clock.now();
  const { absoluteTimeout, rememberMeLifetime } = settings.sessions;
  return {
    id: newIdentifier('S'),
    user: proof.account.key,
    realm: proof.account.realm,
    stamp: proof.account.stamp,
    createdAt: now,
    authenticatedAt: request.relayed?.authenticatedAt ?? now,
    ...(request.relayed && request.relayed.authenticatedAt === undefined && { isUndated: true }),
    expiresAt: now + (stillOpen === undefined ? absoluteTimeout : rememberMeLifetime),
    presence: stillOpen === undefined ? null : hashOf(stillOpen),
    secondFactor: proof.secondFactor,
    methods: methodsToStore(proof),
    warn: request.warn ?? false,
    address: request.address,
    userAgent: request.userAgent.slice(0, 200),
  };
}
