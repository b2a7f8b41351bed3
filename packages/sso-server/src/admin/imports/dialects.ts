// The headers of other systems' exports, as the `--column` flags that they would otherwise need.
import { type ColumnFlag, fieldOf, folded, renamed } from './columns.js';
import { USUAL_ATTRIBUTES } from './usual-attributes.js';

/** Headers are written as `folded` gives them. An empty name leaves the column out. */
interface Dialect {
  /** A file with all of these is of this dialect. */
  signs: string[];
  names: Record<string, string>;
  /** Whether every column that `names` does not list is left out. */
  isClosed?: boolean;
}

const DIALECTS: Record<string, Dialect> = {
  google: {
    signs: ['emailaddressrequired'],
    isClosed: true,
    names: {
      ...{ emailaddressrequired: 'username', passwordrequired: 'password', statusreadonly: 'status' },
      ...{ passwordhashfunctionuploadonly: 'passwordHashFunction', newstatusuploadonly: 'status' },
      ...{ firstnamerequired: 'givenName', lastnamerequired: 'sn', orgunitpathrequired: 'orgUnitPath' },
      ...{ employeeid: 'employeeId', employeetype: 'employeeType', employeetitle: 'title' },
      ...{
        department: 'department',
        costcenter: 'costCenter',
        workphone: 'telephoneNumber',
        mobilephone: 'mobile',
      },
    },
  },
  wordpress: {
    signs: ['userlogin', 'userpass'],
    names: {
      useremail: 'mail',
      displayname: 'displayName',
      useractivationkey: '',
      userstatus: 'blocked',
      spam: 'banned',
    },
  },
  moodle: {
    signs: ['username', 'auth', 'confirmed'],
    names: { email: 'mail', firstname: 'givenName', lastname: 'sn', secret: '', confirmed: 'activated' },
  },
  moodleUpload: {
    signs: ['username', 'firstname', 'lastname', 'email', 'course1'],
    names: { email: 'mail', firstname: 'givenName', lastname: 'sn' },
  },
  django: {
    signs: ['username', 'isactive', 'datejoined'],
    names: { email: 'mail', firstname: 'givenName', lastname: 'sn' },
  },
  activeDirectory: { signs: ['samaccountname'], names: { emailaddress: 'mail', surname: 'sn' } },
  entra: { signs: ['userprincipalname', 'accountenabled'], names: { surname: 'sn' } },
  windows: { signs: ['name', 'sid', 'principalsource'], names: { name: 'username' } },
};

/** Each of these headers stands for the field if no column has the field's own name. The first that is there wins. */
const STAND_INS: [field: string, headers: string[]][] = [
  ['username', ['userlogin', 'samaccountname', 'userprincipalname']],
  [
    'password',
    [
      'userpass',
      'userpassword',
      'initialpassword',
      'temporarypassword',
      'temppassword',
      'accountpassword',
      'passwort',
      'kennwort',
      '密码',
    ],
  ],
  ['passwordHash', ['hashedpassword', 'encryptedpassword', 'passworddigest']],
  // Beside a column of passwords it says yes or no, as in an `apply` file.
  ['mustChangePassword', ['temporarypassword']],
];

/** Entra's templates name each property in brackets. Its "Block sign in" column means the opposite of that name. */
function entraName(header: string): string | undefined {
  const property = /\[(\w+)\](?:\s*Required)?\W*$/i.exec(header)?.[1];
  const names: Record<string, string> = {
    userprincipalname: 'username',
    passwordprofile: 'password',
    accountenabled: /yes\W*no/i.test(header) ? 'blocked' : 'accountEnabled',
    surname: 'sn',
  };
  if (property === undefined) return undefined;
  const usual = USUAL_ATTRIBUTES.find((name) => folded(name) === folded(property));
  return Object.hasOwn(names, folded(property)) ? names[folded(property)] : (usual ?? property);
}

export function dialectOf(cells: readonly string[]): string | undefined {
  if (cells.some((cell) => /\[userPrincipalName\]/i.test(cell))) return 'entraTemplate';
  const headers = new Set(cells.map(folded));
  return Object.keys(DIALECTS).find((name) => DIALECTS[name]?.signs.every((sign) => headers.has(sign)));
}

function nameIn(dialect: string | undefined, header: string): string | undefined {
  if (dialect === 'entraTemplate') return entraName(header);
  const { names = {}, isClosed = false } = DIALECTS[dialect ?? ''] ?? {};
  if (Object.hasOwn(names, folded(header))) return names[folded(header)];
  return isClosed && fieldOf(header) === undefined ? '' : undefined;
}

/** What the operator's own flags leave to be said. A column that a service releases under its header keeps that name. */
export function impliedRenames(
  cells: string[],
  given: readonly ColumnFlag[],
  released: readonly string[] = [],
): ColumnFlag[] {
  const dialect = dialectOf(cells);
  const implied: ColumnFlag[] = [];
  const free = cells.filter(
    (cell) => folded(cell) && !given.some(([header]) => folded(header) === folded(cell)),
  );
  const isTaken = (name: string): boolean => {
    const field = fieldOf(name);
    if (field === undefined) return given.some(([, other]) => other === name);
    return renamed(cells, [...given, ...implied]).some((cell) => fieldOf(cell) === field);
  };
  for (const cell of free) {
    const name = nameIn(dialect, cell);
    if (name === undefined || (name !== '' && isTaken(name))) continue;
    const isReleased = released.some((other) => folded(other) === folded(cell));
    const isThere = name !== '' && cells.some((other) => other !== cell && folded(other) === folded(name));
    if (fieldOf(name) || /^(?:blocked|banned|activated|status)$/.test(name) || !(isReleased || isThere))
      implied.push([cell, name]);
  }
  for (const [field, headers] of STAND_INS) {
    const cell = headers.flatMap((header) => free.filter((one) => folded(one) === header))[0];
    const isSpokenFor = implied.some(([header, name]) => header === cell && fieldOf(name));
    if (cell !== undefined && !isSpokenFor && !isTaken(field)) implied.push([cell, field]);
  }
  return implied;
}
