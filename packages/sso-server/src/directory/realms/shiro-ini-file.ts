// What a shiro.ini says of users, roles and how their passwords are hashed.
import { InputError } from '../../system/errors.js';
import { type IniEntry, readIni, splitList } from '../../system/files/ini.js';
import { type FileProblem, noting } from '../../system/files/problems.js';
import { MOST_ITERATIONS, shiroAlgorithm } from '../../system/settings/hash-settings.js';
import { userKey } from '../accounts/account.js';
import {
  type ForeignPassword,
  type HashSettings,
  likelyAlgorithm,
  readForeignPassword,
} from '../hashes/foreign-password.js';

export interface ShiroIni {
  users: { line: number; username: string; password: ForeignPassword; roles: string[] }[];
  roles: { line: number; name: string; permissions: string[] }[];
  problems: FileProblem[];
  /** Set if Shiro did not use these users and roles. The caller adds the fix to its message. */
  inactive?: FileProblem | undefined;
}

interface CredentialsMatcher extends HashSettings {
  /** The old `hashSalted`, which salts with the user name. */
  saltsWithName?: boolean;
  /** False when `[main]` sets no matcher, so that Shiro would compare passwords as typed. */
  isSet: boolean;
}

/** `given` overrides `[main]`. `setting` is how the operator gives it, for messages. */
export function parseShiroIni(text: string, given: HashSettings, setting: string): ShiroIni {
  const sections = readIni(text);
  const ini: ShiroIni = { users: [], roles: [], problems: [] };
  // A file that is being rewritten is empty for a moment, and must not read as one without users.
  if (!sections.has('users') && !sections.has('roles')) {
    const hint = text.includes('JdbcRealm')
      ? '; for the users of its JdbcRealm, set up a realm of type "sql"'
      : '';
    ini.problems.push({ line: 1, message: `there is no [users] or [roles] section${hint}` });
  }
  const matcher = readMatcher(sections.get('main') ?? [], ini.problems);
  const settings = { hash: given.hash ?? matcher.hash, iterations: given.iterations ?? matcher.iterations };

  eachOnce(sections.get('users'), userKey, ini.problems, ({ line, key: username, value }) => {
    // The commas of an argon2 hash are its own, even without quotes.
    const [field, ...roles] = splitList(
      value.replace(/^(?:\$shiro2)?\$argon2\w+\$(?:[^$\s]+\$){2,3}[^,\s]+/, '"$&"'),
    );
    if (!field) throw new InputError('there is no password; write NAME = PASSWORD, ROLE, ROLE');
    const hash = settings.hash ?? (matcher.isSet || likelyAlgorithm(field) ? undefined : 'plain');
    const salt = Buffer.from(matcher.saltsWithName ? username : '');
    const password = readForeignPassword(field, salt, { ...settings, hash }, setting);
    ini.users.push({ line, username, password, roles: namesIn(roles) });
  });
  eachOnce(sections.get('roles'), String, ini.problems, ({ line, key: name, value }) => {
    ini.roles.push({ line, name, permissions: namesIn(splitList(value)) });
  });
  if (ini.users.length + ini.roles.length > 0) ini.inactive = whyInactive(sections.get('main') ?? []);
  return ini;
}

/** `[users]` and `[roles]` form the realm `iniRealm`. A list of realms that leaves it out switches them off. */
function whyInactive(main: IniEntry[]): FileProblem | undefined {
  const list = main.findLast(({ key }) => /^securityManager\.realms?$/.test(key));
  if (list === undefined || /\$iniRealm(?![\w.])/.test(list.value)) return undefined;
  return {
    line: list.line,
    message: `${list.key} leaves out $iniRealm, so Shiro did not let these users in`,
  };
}

/** Shiro makes a comment part of the last name, so dropping it would grant what was not granted before. */
function namesIn(items: string[]): string[] {
  if (items.some((item) => /(^|\s)[#;]/.test(item)))
    throw new InputError('a comment needs a line of its own');
  return items.filter(Boolean);
}

/** Shiro lets the last of two lines win, and tells "Alice" from "alice". Here either would lose someone. */
function eachOnce(
  entries: IniEntry[] | undefined,
  identify: (name: string) => string,
  problems: FileProblem[],
  read: (entry: IniEntry) => void,
): void {
  const lines = new Map<string, number>();
  for (const entry of entries ?? []) {
    noting(problems, entry.line, () => {
      if (entry.key === '') throw new InputError('the line starts with no name');
      const earlier = lines.get(identify(entry.key));
      if (earlier) throw new InputError(`"${entry.key}" is also on line ${earlier}; keep one of the two`);
      lines.set(identify(entry.key), entry.line);
      read(entry);
    });
  }
}

function readMatcher(main: IniEntry[], problems: FileProblem[]): CredentialsMatcher {
  const entry = (key: string): IniEntry | undefined => main.findLast((each) => each.key === key);
  const assigned = entry('iniRealm.credentialsMatcher');
  if (!assigned) return { isSet: false };
  const bean = assigned.value.replace(/^\$/, '');
  const property = (name: string): string | undefined =>
    (entry(`${assigned.key}.${name}`) ?? entry(`${bean}.${name}`))?.value;

  const privateSalt = main.find(({ key }) => key.endsWith('.privateSalt'));
  if (privateSalt) {
    problems.push({
      line: privateSalt.line,
      message: 'hashes made with a private salt cannot be checked here',
    });
  }
  const iterations = Number(property('hashIterations') ?? 1);
  if (!Number.isInteger(iterations) || iterations < 1 || iterations > MOST_ITERATIONS) {
    problems.push({ line: assigned.line, message: `hashIterations must be from 1 to ${MOST_ITERATIONS}` });
  }
  const className = /\b(\w+)CredentialsMatcher$/.exec(entry(bean)?.value ?? '')?.[1] ?? '';
  const hash = className === 'Simple' ? 'plain' : shiroAlgorithm(property('hashAlgorithmName') ?? className);
  return { isSet: true, hash, iterations, saltsWithName: property('hashSalted') === 'true' };
}
