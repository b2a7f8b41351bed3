// The limits on wrong codes, and what they are counted under.
import type { ShortTermStore } from '../../stores/sessions/contract.js';
import { DAY, MINUTE } from '../../system/clock.js';

export type CodeKind = 'totp' | 'recovery-code';

/**
 * Only someone who has the password or a session gets this far, so a hard limit lets no stranger lock anyone out.
 * A change to the user, such as a new password, starts the first two counts again. The last one goes by the secret, so
 * that whoever controls the mailbox cannot buy more and more guesses with password resets.
 */
export const CODE_LIMITS = [
  { failures: 5, window: 15 * MINUTE, per: 'version' },
  { failures: 20, window: DAY, per: 'version' },
  { failures: 40, window: DAY, per: 'totpSecret' },
] as const;

export type CodeLimit = (typeof CODE_LIMITS)[number];

interface CodeHolder {
  key: string;
  version: number | undefined;
  totpSecret: string | null;
}

export function codeCounter(kind: CodeKind, { window, per }: CodeLimit, user: CodeHolder): string {
  return `codes:${kind} ${window} ${user[per]} ${user.key}`;
}

/** What the most lasting of the limits that the user has reached goes by. */
export async function reachedCodeLimit(
  store: Pick<ShortTermStore, 'get'>,
  user: CodeHolder,
): Promise<CodeLimit['per'] | undefined> {
  for (const limit of CODE_LIMITS.toReversed()) {
    for (const kind of ['totp', 'recovery-code'] as const) {
      if (Number((await store.get(codeCounter(kind, limit, user))) ?? 0) >= limit.failures) return limit.per;
    }
  }
  return undefined;
}
