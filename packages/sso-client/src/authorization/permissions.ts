// Shiro's wildcard permissions, such as `doc:read,edit:7`. Letter case is ignored.

/** Grants form a tree with one level for each part, so a check looks only at those that could apply. */
interface GrantNode {
  /** A grant ends here, and so covers everything below. */
  isComplete: boolean;
  wildcard?: GrantNode;
  /** Each branch is listed under every value of its part. */
  branches?: Map<string, Branch[]>;
}

interface Branch {
  readonly values: ReadonlySet<string>;
  readonly node: GrantNode;
}

export class PermissionSet {
  readonly #root: GrantNode = { isComplete: false };

  /** A malformed grant gives nothing. */
  constructor(grants: Iterable<string>) {
    for (const grant of grants) {
      const parts = parsePermission(grant);
      if (parts !== undefined) parts.reduce(descend, this.#root).isComplete = true;
    }
  }

  /** Whether any one grant covers all of `wanted`. */
  implies(wanted: string): boolean {
    const parts = parsePermission(wanted);
    return parts !== undefined && covers(this.#root, parts, 0);
  }
}

export function implies(granted: string, wanted: string): boolean {
  return new PermissionSet([granted]).implies(wanted);
}

/** Undefined for what Shiro refuses: nothing at all, or a part made only of commas. */
export function parsePermission(text: string): string[][] | undefined {
  const normal = text.trim().toLowerCase();
  const parts = splitAsJava(normal, ':').map((part) => splitAsJava(part, ','));
  return normal === '' || parts.length === 0 || parts.some((part) => part.length === 0) ? undefined : parts;
}

/** Java drops empty pieces at the end, so to Shiro `doc:` is `doc`. */
function splitAsJava(text: string, separator: string): string[] {
  if (!text.includes(separator)) return [text];
  const pieces = text.split(separator);
  while (pieces.at(-1) === '') pieces.pop();
  return pieces;
}

function descend(node: GrantNode, part: string[]): GrantNode {
  if (part.includes('*')) {
    node.wildcard ??= { isComplete: false };
    return node.wildcard;
  }
  const values = new Set(part);
  const known = branchesFor(node, part).find(
    (branch) => branch.values.size === values.size && holds(branch, part),
  );
  if (known !== undefined) return known.node;

  const branch = { values, node: { isComplete: false } };
  node.branches ??= new Map();
  for (const value of values) {
    const listed = node.branches.get(value);
    if (listed === undefined) node.branches.set(value, [branch]);
    else listed.push(branch);
  }
  return branch.node;
}

function covers(node: GrantNode, wanted: string[][], depth: number): boolean {
  if (node.isComplete) return true;
  if (node.wildcard !== undefined && covers(node.wildcard, wanted, depth + 1)) return true;
  const part = wanted[depth];
  if (part === undefined) return false;
  return branchesFor(node, part).some(
    (branch) => holds(branch, part) && covers(branch.node, wanted, depth + 1),
  );
}

function branchesFor(node: GrantNode, part: string[]): Branch[] {
  return node.branches?.get(part[0] ?? '') ?? [];
}

function holds(branch: Branch, part: string[]): boolean {
  return part.every((value) => branch.values.has(value));
}
