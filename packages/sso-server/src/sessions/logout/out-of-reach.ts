// The apps that a logout cannot reach, in which a person stays signed in.
import { type ServiceIndex, titleOf } from '../../directory/services/registry.js';
import type { Visit } from '../../stores/sessions/contract.js';
import { asksEachTime } from '../visits/issue-ticket.js';

export function isOutOfReach(visit: Visit): boolean {
  return visit.logoutUrl === null && !asksEachTime(visit);
}

export function titlesOutOfReach(registry: ServiceIndex, visits: readonly Visit[]): string[] {
  const names = new Set(visits.filter(isOutOfReach).map(({ service }) => service));
  return [...names].map((name) => titleOf(registry.byName(name) ?? { name }));
}
