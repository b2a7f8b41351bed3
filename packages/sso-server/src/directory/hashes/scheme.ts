// What every kind of password hash has in common.
import { InputError } from '../../system/errors.js';

/** A hash taken apart: `recipe` + `digest` is its text, in a spelling that starts with "$". */
export interface ParsedHash {
  /** The algorithm and its cost, without the salt. Hashes of one kind take equally long to check. */
  readonly kind: string;
  /** Everything but the digest, so enough to compute it again. */
  readonly recipe: string;
  readonly digest: string;
  /** Much cheaper to guess at than the hashes that Hallpass makes. */
  readonly weak: boolean;
  /** The digest of `password` by this recipe, spelled as `digest` is. It does not block the event loop. */
  compute(password: string): Promise<string>;
}

export function damaged(name: string): InputError {
  return new InputError(`this ${name} hash is damaged or cut short; export it again, or set a new password`);
}

/** A stranger who tries a user's name makes the server do this work, so it has a limit. */
export function checkCost(what: string, cost: number, least: number, most: number): number {
  if (cost >= least && cost <= most) return cost;
  throw new InputError(`${cost} ${what} is not from ${least} to ${most}; set a new password`);
}
