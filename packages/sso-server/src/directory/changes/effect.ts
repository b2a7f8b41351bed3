// What a write did to one user, role or service, in words that hold no secret.
import { userKey } from '../accounts/account.js';
import type { OpenChange } from './commit.js';

export interface Effect {
  kind: 'user' | 'role' | 'service';
  name: string;
  action: 'create' | 'update' | 'delete';
  /** Such as "password", "disabled: true" or "roles: +editor -viewer". */
  details: string[];
}

export function recordEffect(change: OpenChange, effect: Effect): Effect {
  const { kind, action, details } = effect;
  const name = kind === 'user' ? userKey(effect.name) : effect.name;
  const detail = (kind === 'role' ? [`role: ${name}`, ...details] : details).join('; ');
  change.audit({
    type: `${kind}.${action}`,
    ...(kind !== 'role' && { [kind]: name }),
    ...(detail && { detail }),
  });
  // A new user has no sessions yet, so no node or service needs to hear of them.
  if (kind !== 'user' || action !== 'create') change.touch({ kind, name });
  return effect;
}

interface Difference {
  added: string[];
  removed: string[];
}

/** Null empties the list, and undefined leaves it. */
export function difference(
  stored: readonly string[],
  given: readonly string[] | null | undefined,
): Difference {
  const before = new Set(stored);
  const after = given === undefined ? before : new Set(given);
  return {
    added: [...after].filter((item) => !before.has(item)),
    removed: [...before].filter((item) => !after.has(item)),
  };
}

/** Empty if nothing differs. */
export function describeDifference(label: string, { added, removed }: Difference): string[] {
  const items = [...added.map((item) => `+${item}`), ...removed.map((item) => `-${item}`)];
  return items.length === 0 ? [] : [`${label}: ${items.join(' ')}`];
}
