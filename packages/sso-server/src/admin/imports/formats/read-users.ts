// Tells a users file's format by its content, and hands it to that format's reader, which loads only then.
import { isUtf8 } from 'node:buffer';
import { InputError } from '../../../system/errors.js';
import { decodeText, type ReadOptions } from '../../../system/files/read-text.js';
import type { UsersFile } from '../batch.js';
import { checkImportSize } from '../limits.js';
import { readUsersFile, type UsersFileOptions } from '../users-file.js';
import { refuseBinaryKind, refuseTextKind } from './other-kinds.js';

export const USER_FORMATS = ['csv', 'xlsx', 'ldif', 'htpasswd', 'django', 'keycloak'] as const;
type UserFormat = (typeof USER_FORMATS)[number];

export interface ImportSource {
  /** For messages. */
  name: string;
  bytes: Buffer;
}

export interface ReadUsersOptions extends UsersFileOptions, ReadOptions {
  format?: UserFormat | undefined;
}

export interface ReadingContext {
  /** The attribute names that services release. */
  released: readonly string[];
  now: number;
}

/** Enough for any title, comments or licence above the first record. */
const HEAD_LENGTH = 65_536;

function formatOf(name: string, head: string): UserFormat {
  if (/^\s*(?:\[\s*)?(?:\{\s*["}]|\]\s*$)/.test(head)) {
    if (/^\s*\[/.test(head) && /"model"\s*:/.test(head)) return 'django';
    if (/"realm"\s*:/.test(head) || !/"serviceId"\s*:/.test(head)) return 'keycloak';
  }
  refuseTextKind(name, head);
  // A line that starts with a space continues the one above it, which may be a comment.
  const lines = head.split('\n').filter((line) => !/^(?:#| |\s*$)/.test(line));
  if (
    /^dn::? *\S/i.test(lines[/^version: *1\s*$/i.test(lines[0] ?? '') ? 1 : 0] ?? '') &&
    !/^dn:[^ :=][^=]*$/.test(lines[0] ?? '')
  )
    return 'ldif';
  const isHtpasswd = (line: string): boolean => /^[^:,;|\t"]+:(?:[^\s,;|]+|\$argon2\S+)\s*$/.test(line);
  const sample = lines.slice(0, 3);
  return sample.length > 0 && sample.every(isHtpasswd) ? 'htpasswd' : 'csv';
}

/** Throws InputError for a fault of the whole file. */
export async function readUsers(
  { name, bytes }: ImportSource,
  options: ReadUsersOptions,
  { released, now }: ReadingContext,
): Promise<UsersFile> {
  checkImportSize(name, bytes.length);
  refuseBinaryKind(name, bytes);
  if (options.format === 'xlsx' || (!options.format && bytes.toString('latin1', 0, 4) === 'PK\x03\x04'))
    return (await import('./xlsx.js')).readWorkbook({ name, bytes }, options, released);

  // A large JSON file is read from its bytes, since its text would take as much memory again, or twice that.
  const isPlain =
    !options.encoding &&
    isUtf8(bytes) &&
    !bytes.includes(0) &&
    (bytes.includes('\n') || !bytes.includes('\r'));
  const decoded = isPlain ? undefined : await decodeText(bytes, name, options);
  const head =
    decoded?.slice(0, HEAD_LENGTH) ?? bytes.toString('utf8', 0, HEAD_LENGTH).replace(/^\uFEFF+|\r/g, '');
  if (head.trim() === '') throw new InputError(`${name}: the file is empty. Export it again.`);
  const format = options.format ?? formatOf(name, head);
  if (format !== 'csv' && options.disabledIf?.length)
    throw new InputError(`${name}: --disabled-if is for tables, and this file's format is ${format}.`);

  if (format === 'django' || format === 'keycloak') {
    const source = { name, bytes: decoded === undefined ? bytes : Buffer.from(decoded) };
    if (format === 'django') return (await import('./django.js')).readDjangoDump(source, options);
    return (await import('./keycloak/users.js')).readKeycloakUsers(source, options);
  }
  const text = decoded ?? (await decodeText(bytes, name, options));
  if (format === 'ldif') return (await import('./ldif.js')).readLdifUsers(text, options, now);
  if (format === 'htpasswd') return (await import('./htpasswd.js')).readHtpasswd(text, options);
  return readUsersFile(text, options, released);
}
