// Which audit events a stranger could cause without end, and how their repeats are grouped and summed up.
import type { ActivityType, AuditEvent } from './events.js';
import type { Group } from './repeats.js';

/** Each of these takes a session, and keeps a row of its own. Any other type is bounded, so a new one is too. */
const KEPT_SINGLY: ReadonlySet<string> = new Set<ActivityType>([
  'login',
  'validation',
  'token',
  'logout',
  'revocation',
  'logout-delivered',
  'logout-abandoned',
  'logout-unsent',
]);

/** Rows in a minute, for each type. */
const ALIKE = 10;
const FROM_ONE_ADDRESS = 100;
const ABOUT_USERS = 500;
const ABOUT_NOBODY = 50;

export function isBounded({ type }: AuditEvent): boolean {
  const isAdministrative = type.includes('.');
  return !isAdministrative && !KEPT_SINGLY.has(type);
}

/** Events that name a user have their own allowance, so that a flood of made-up names cannot hide guesses at real ones. */
export function groupsOfRefusal({ type, user, service, address, detail }: AuditEvent): Group[] {
  const kind = [type, user === undefined];
  return [
    { key: JSON.stringify([...kind, address, user, service, reasonOf(detail)]), allowance: ALIKE },
    { key: JSON.stringify([...kind, address]), allowance: FROM_ONE_ADDRESS },
    { key: JSON.stringify(kind), allowance: user === undefined ? ABOUT_NOBODY : ABOUT_USERS },
  ];
}

/** A row says only what is true of every event that it counts. */
export function mergeRefusals(one: AuditEvent, other: AuditEvent): AuditEvent {
  return {
    type: one.type,
    actor: ifSame(one.actor, other.actor),
    user: ifSame(one.user, other.user),
    service: ifSame(one.service, other.service),
    address: ifSame(one.address, other.address),
    detail: ifSame(one.detail, other.detail) ?? ifSame(reasonOf(one.detail), reasonOf(other.detail)),
  };
}

/** A detail starts with a fixed reason. What follows a colon may quote the request. */
function reasonOf(detail: string | undefined): string | undefined {
  return detail?.split(':', 1)[0];
}

function ifSame(one: string | undefined, other: string | undefined): string | undefined {
  return one === other ? one : undefined;
}
