// How a person signed in. Access rules judge it, and apps are told it.

/** A proof and a session are both one of these. */
export interface Assurance {
  secondFactor: boolean;
  /** What was proved, in order, such as `password` and `totp`. Read it with `methodsOf`. */
  methods?: readonly string[] | undefined;
  /** Only in a question about what someone could do. It stands for whichever way a service accepts. */
  isAnyWay?: true;
}

export function methodsOf({ methods, secondFactor }: Assurance): readonly string[] {
  return methods ?? (secondFactor ? ['password', 'totp'] : ['password']);
}

/** Whether a page that imitates this server could not have passed the proof on. A recovery code could have been. */
export function isPhishingResistant(assurance: Assurance): boolean {
  return methodsOf(assurance).includes('passkey');
}

/** A session leaves the usual list out, which is also how 0.1.0 stored it. */
export function methodsToStore({ methods, secondFactor }: Assurance): Assurance['methods'] {
  return methods?.join() === methodsOf({ secondFactor }).join() ? undefined : methods;
}

/** For asking whether someone could enter at all, however they had to sign in for it. */
export const BEST_ASSURANCE: Assurance = { secondFactor: true, methods: ['passkey'], isAnyWay: true };
