// Names the files that people bring to `import users` by mistake, and says what to do with each.
import { InputError } from '../../../system/errors.js';

const SAVE_AS = 'Save the table as .xlsx or "CSV UTF-8"';

/** By their first bytes, in hex. */
const BINARY_KINDS: [RegExp, string][] = [
  [/^d0cf11e0/, `an old Excel workbook (.xls), or one with a password. ${SAVE_AS}, with no password`],
  [/^255044462d/, `a PDF document. ${SAVE_AS}`],
  [/^(?:89504e47|ffd8ff|474946383[79]61)/, `a picture. ${SAVE_AS}`],
  [/^(?:1f8b|425a683.3141|fd377a58|28b52ffd|377abcaf|526172211a)/, 'a compressed file. Unpack it first'],
  [/^53514c69746520666f726d6174/, 'an SQLite database. Export its table of users as CSV'],
  [/^5047444d50/, 'a PostgreSQL dump. Restore it, and export its table of users as CSV'],
];

const TEXT_KINDS: [RegExp, string][] = [
  [/^\s*<(?:\?xml|!doctype|html|table|Objs|tomcat-users)/i, `XML or HTML. ${SAVE_AS}`],
  [
    /^(?:-- (?:MySQL|MariaDB|PostgreSQL).*dump|CREATE TABLE |INSERT INTO )/im,
    'an SQL dump. Export the table of users as CSV, or use a realm of type "sql"',
  ],
  [/^[ \t]*\[(?:users|roles|main)\][ \t]*$/im, 'a shiro.ini. Use "sso-server import shiro-ini"'],
  [
    /^(?:---|\s*[{/]).*\bserviceId"?\s*:/s,
    'an Apereo CAS service. Give its folder to "sso-server import apereo-services"',
  ],
  [/^(?:users|roles|services):[ \t]*(?:$|\{)/m, 'a Hallpass YAML file. Use "sso-server apply"'],
  [/^(?:```|\/[/*]|#).*\n\s*(?:\[\s*)?\{\s*"/, 'JSON below a comment or a ``` line. Remove that line'],
  [/^- model: /m, 'a Django dump in YAML. Run dumpdata with --format json'],
  [
    /^[\w.$-]+:[^:\s]*:\d*:\d*:[^:\n]*:[^:\n]*:/,
    'a Unix passwd or shadow file. Make a CSV file of username,passwordHash from the accounts that are in use',
  ],
  [
    /^[^:,\n]+:[^:,\n]+:[\da-f]{32}\n/,
    'an htdigest file, whose hashes Hallpass cannot check. Import the names alone, as a CSV file',
  ],
];

function refuseKind(name: string, text: string, kinds: [RegExp, string][]): void {
  const kind = kinds.find(([sign]) => sign.test(text))?.[1];
  if (kind) throw new InputError(`${name}: this is ${kind}.`);
}

export function refuseBinaryKind(name: string, bytes: Buffer): void {
  refuseKind(name, bytes.toString('hex', 0, 16), BINARY_KINDS);
}

export function refuseTextKind(name: string, head: string): void {
  refuseKind(name, head, TEXT_KINDS);
}
