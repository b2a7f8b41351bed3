// How many of one session's visits with a grant a single service may hold, so that it cannot push out those of others.
import type { SessionLimits } from './contract.js';

const MOST = 100;

export function grantShare({ maxVisits }: Pick<SessionLimits, 'maxVisits'>): number {
  return Math.min(MOST, Math.ceil(maxVisits / 2));
}

/** `held` is oldest first. A quarter goes at once, so that a busy service does not pay for it at every sign-in. */
export function surplusOf(held: string[], limits: SessionLimits): string[] {
  const share = grantShare(limits);
  return held.length > share ? held.slice(0, -Math.ceil(share * 0.75)) : [];
}
