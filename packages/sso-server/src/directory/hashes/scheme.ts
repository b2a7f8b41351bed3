// What every kind of password hash has in common.

/** A hash taken apart: `recipe` + `digest` is its text. */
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
