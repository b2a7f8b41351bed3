// Builds a batch from a file of records, under the same rules for names and values as any other change.
import { userKey } from '../../directory/accounts/account.js';
import { attributeName, LONGEST_VALUE, roleName, username } from '../../directory/records/names.js';
import { InputError } from '../../system/errors.js';
import { noting } from '../../system/files/problems.js';
import { checked, type ImportedUser, type UsersFile } from './batch.js';
import { type ColumnFlag, folded } from './columns.js';
import { someOf } from './refuse-import.js';

export interface UserGatherer {
  /** `read` may throw InputError, or return nothing for a record that is no user. */
  add(line: number, read: () => Omit<ImportedUser, 'line'> | undefined): void;
  /** One warning for all the names that share it. `message` ends where the names follow. */
  note(message: string, name: string): void;
  problem(line: number, message: string): void;
  finish(): UsersFile;
}

export const LOST_SECOND_FACTOR =
  'these users have a second factor that cannot be carried over, and must set up a new one at their next sign-in';

/** `renames` give attributes other names, or leave them out. */
export function gatherUsers(renames: readonly ColumnFlag[] = []): UserGatherer {
  const file: UsersFile = { users: [], roles: new Map(), attributeNames: [], warnings: [], problems: [] };
  const lines = new Map<string, number>();
  const notes = new Map<string, Set<string>>();
  const storedNames = new Map<string, string>();

  const roleNames = new Map<string, string>();

  function checkedRole(given: string): string {
    const name = roleNames.get(given) ?? checked(roleName, 'role', given);
    roleNames.set(given, name);
    return name;
  }

  function storedName(given: string): string {
    let name = storedNames.get(given);
    if (name !== undefined) return name;
    name = renames.find(([from]) => folded(from) === folded(given))?.[1] ?? given;
    if (name === '__proto__') throw new InputError('no attribute can be called __proto__');
    if (/^(?:roles|permissions)$/i.test(name))
      throw new InputError(`the attribute name "${name}" is reserved; rename it with --column ${given}=NAME`);
    if (name !== '') name = checked(attributeName, 'attribute', name);
    storedNames.set(given, name);
    return name;
  }

  function checkedAttributes(given: ImportedUser['attributes'] = {}): ImportedUser['attributes'] {
    const entries = Object.entries(given).map(([name, values]) => [storedName(name), values] as const);
    const long = entries.find(
      ([name, values]) => name && values.some(({ length }) => length > LONGEST_VALUE),
    );
    if (long)
      throw new InputError(
        `${long[0]} is over ${LONGEST_VALUE} characters; leave it out with --column ${long[0]}=`,
      );
    return Object.fromEntries(entries.filter(([name]) => name !== ''));
  }

  return {
    add(line: number, read: () => Omit<ImportedUser, 'line'> | undefined): void {
      noting(file.problems, line, () => {
        const user = read();
        if (user === undefined) return;
        const name = checked(username, 'user name', user.username);
        claimName(lines, name, line);
        const { password, temporaryPassword, marker, id, totpSecret, requireSecondFactor, disabled } = user;
        const [roles, attributes] = [user.roles?.map(checkedRole), checkedAttributes(user.attributes)];
        // Spelled out, every user has one compact shape. A spread would take several times the memory.
        file.users.push({
          line,
          username: name,
          password,
          temporaryPassword,
          marker,
          id,
          totpSecret,
          requireSecondFactor,
          disabled,
          roles,
          attributes,
        });
      });
    },
    note: (message: string, name: string): void =>
      void notes.set(message, (notes.get(message) ?? new Set()).add(name)),
    problem: (line: number, message: string): void => void file.problems.push({ line, message }),
    finish(): UsersFile {
      if (file.users.length === 0 && file.problems.length === 0)
        file.problems.push({ line: 1, message: 'there are no users in it' });
      return {
        ...file,
        attributeNames: [...new Set(storedNames.values())].filter(Boolean),
        notes: [...notes].map(([message, names]) => `${message}: ${someOf([...names])}`),
      };
    },
  };
}

/** Throws InputError if an earlier line has this user. */
export function claimName(lines: Map<string, number>, name: string, line: number): void {
  const earlier = lines.get(userKey(name));
  if (earlier) throw new InputError(`"${name}" is also on line ${earlier}; keep one of the two`);
  lines.set(userKey(name), line);
}

/** `starts`, and all that they lead to. A circle is walked once. */
export function reachable<Node>(starts: Iterable<Node>, next: (node: Node) => Iterable<Node>): Node[] {
  const found = new Set(starts);
  for (const node of found) for (const other of next(node)) found.add(other);
  return [...found];
}
