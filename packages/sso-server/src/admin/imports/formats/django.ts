// The JSON that Django's `manage.py dumpdata` writes: users, with their groups as roles.
import { z } from 'zod';
import { InputError } from '../../../system/errors.js';
import type { UsersFile } from '../batch.js';
import { gatherUsers, LOST_SECOND_FACTOR, type UserGatherer } from '../gather-users.js';
import { passwordOf } from '../password-cells.js';
import type { UsersFileOptions } from '../users-file.js';
import { type JsonItem, shaped, splitJson } from './json-list.js';
import type { ImportSource } from './read-users.js';

const primaryKey = z.union([z.string(), z.number()]).transform(String);
const record = z.object({
  model: z.string(),
  pk: primaryKey.nullish(),
  fields: z.record(z.string(), z.unknown()),
});

const userRecord = z.looseObject({
  username: z.string().nullish(),
  password: z.string(),
  email: z.string().nullish(),
  first_name: z.string().nullish(),
  last_name: z.string().nullish(),
  is_active: z.boolean().default(true),
  is_superuser: z.boolean().default(false),
  is_staff: z.boolean().default(false),
  /** Primary keys, or with --natural-foreign the names. */
  groups: z.array(z.union([primaryKey, z.tuple([z.string()])])).optional(),
  user_permissions: z.array(z.unknown()).default([]),
});

/** django-otp's devices, and django-allauth's. */
const SECOND_FACTOR_MODEL = /^(?:otp_\w+\.\w*device|two_factor\w*\.\w*device|mfa\.authenticator)$/;

interface DumpIndex {
  users: JsonItem[];
  groupNames: Map<string, string>;
  /** Primary keys, or natural ones. */
  withSecondFactor: Set<string>;
}

/** A site may have a user model of its own, so users are known by their fields. */
function indexDump(items: JsonItem[], gatherer: UserGatherer): DumpIndex {
  const index: DumpIndex = { users: [], groupNames: new Map(), withSecondFactor: new Set() };
  for (const item of items) {
    gatherer.add(item.line, () => {
      const { model, pk, fields } = shaped(record, item.parse());
      if (model === 'auth.user' || ('password' in fields && 'last_login' in fields)) index.users.push(item);
      else if (model === 'auth.group') {
        index.groupNames.set(String(pk), String(fields.name));
        if (Array.isArray(fields.permissions) && fields.permissions.length > 0)
          gatherer.note('the permissions of these groups are left out', String(fields.name));
      } else if (SECOND_FACTOR_MODEL.test(model)) {
        if (fields.confirmed !== false) index.withSecondFactor.add(String(fields.user));
      } else gatherer.note('the records of these models are left out', model);
      return undefined;
    });
  }
  return index;
}

export function readDjangoDump(source: ImportSource, options: UsersFileOptions): UsersFile {
  const gatherer = gatherUsers(options.column);
  const { users, groupNames, withSecondFactor } = indexDump(splitJson(source).items, gatherer);

  function roleOf(group: string | [string]): string {
    const name = typeof group === 'string' ? groupNames.get(group) : group[0];
    if (name !== undefined) return name;
    throw new InputError(
      'a group of this user is not in the file; dump auth.group too, or use --natural-foreign',
    );
  }

  for (const item of users) {
    gatherer.add(item.line, () => {
      const { model, pk, fields } = shaped(record, item.parse());
      const user = shaped(userRecord, fields);
      // A model of the site's own may sign people in by their address.
      const isByMail = model !== 'auth.user' && !('username' in fields);
      const username = (isByMail ? user.email : user.username) ?? '';
      const hadSecondFactor = withSecondFactor.has(String(pk)) || withSecondFactor.has(username);
      if (hadSecondFactor) gatherer.note(LOST_SECOND_FACTOR, username);
      if (user.is_superuser || user.is_staff || user.user_permissions.length > 0)
        gatherer.note('is_superuser, is_staff and their own permissions are left out for', username);
      for (const field of Object.keys(fields))
        if (!Object.hasOwn(userRecord.shape, field) && !/^(?:last_login|date_joined)$/.test(field))
          gatherer.note('these fields are left out', field);
      // Django takes no password from a value that starts with "!", and reads a bare digest as unsalted MD5.
      const stored = /^(?:!|$)/.test(user.password)
        ? '!'
        : user.password.replace(/^(?=[\da-f]{32}$)/, 'md5$$$$');
      const values = (value: string | null | undefined): string[] => (value ? [value] : []);
      return {
        username,
        ...passwordOf({ passwordHash: stored }, {}),
        roles: user.groups?.map(roleOf),
        disabled: !user.is_active || undefined,
        requireSecondFactor: hadSecondFactor || undefined,
        attributes: {
          mail: values(user.email),
          givenName: values(user.first_name),
          sn: values(user.last_name),
        },
      };
    });
  }
  return gatherer.finish();
}
