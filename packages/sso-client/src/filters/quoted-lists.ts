// Reads a filter's only argument when it has a comma inside its quotes. In Shiro's rules that is often a whole list.
import type { App } from '../setup/app.js';
import { warnOfQuotedPermission } from '../setup/mistakes.js';

/** Shiro reads `roles["a,b"]` as two roles. An LDAP name, such as `"CN=a,OU=x"`, stays whole. */
export function roleList(args: string[]): string[] {
  const [only] = args;
  if (only === undefined || args.length > 1 || only.includes('=')) return args;
  return piecesOf(only);
}

/**
 * Quotes keep the comma of `"doc:read,edit"` inside one permission. But `"doc:read:*,order:ship:*"` read as one would let
 * a mere reader in. `"doc:read,order:ship"` has the very form of `"doc:read,edit:3"`, so it stays whole, with a warning.
 */
export function permissionList(args: string[], app: App): string[] {
  const [only] = args;
  if (only === undefined || args.length > 1) return args;
  const pieces = piecesOf(only);
  const qualified = pieces.map((piece) => piece.toLowerCase().split(':')).filter((parts) => parts.length > 1);
  if (qualified.length < 2) return args;
  if (isPlainlyList(qualified)) return pieces;
  warnOfQuotedPermission(app, only);
  return args;
}

/** Read as one permission, these would repeat the first part, have `*` beside other choices, or have five parts or more. */
function isPlainlyList([first = [], ...others]: string[][]): boolean {
  return (
    others.some(([head]) => head === first[0]) ||
    first.at(-1) === '*' ||
    [first, ...others].every((parts) => parts.length > 2)
  );
}

function piecesOf(text: string): string[] {
  return text.split(',').map((piece) => piece.trim());
}
