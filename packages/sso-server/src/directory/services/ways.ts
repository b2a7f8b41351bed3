// The ways of signing in, to which a service may limit itself: `password`, `passkey` and `upstream:REALM`.
import { z } from 'zod';
import { type Assurance, methodsOf } from './assurance.js';

const UPSTREAM = 'upstream:';

export const ways = z
  .array(
    z
      .string()
      .regex(/^(password|passkey|upstream:[\w.-]{1,64})$/, 'write password, passkey or upstream:REALM'),
  )
  .min(1, 'name at least one way, or leave "signInWith" out to accept all');

export function upstreamWay(realm: string): string {
  return UPSTREAM + realm;
}

export function realmOfWay(way: string): string | undefined {
  return way.startsWith(UPSTREAM) ? way.slice(UPSTREAM.length) : undefined;
}

/** The first proof decides. What follows it is a second factor. */
export function wayOf(assurance: Assurance): string {
  return methodsOf(assurance)[0] ?? '';
}

export function acceptsWay(service: { signInWith?: string[] | undefined } | undefined, way: string): boolean {
  return service?.signInWith?.includes(way) ?? true;
}

/** Whether it accepts any way of a sign-in method, such as `upstream`. */
export function acceptsMethod(service: Parameters<typeof acceptsWay>[0], method: string): boolean {
  return service?.signInWith?.some((way) => way.split(':')[0] === method) ?? true;
}
