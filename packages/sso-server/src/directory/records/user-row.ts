// The rules that turn a stored user and a draft into the columns to write.
import { isDeepStrictEqual } from 'node:util';
import type { User } from '../../stores/database/generated/sqlite/client.js';
import { newUserId, randomText } from '../../system/identifiers.js';
import { type Attributes, DATABASE_REALM, userKey } from '../accounts/account.js';
import { NOT_SEARCHABLE } from '../accounts/real-name.js';
import type { UserDraft } from './draft-users.js';
import { mailOf, toAttributes } from './names.js';

export interface Revision {
  /** Only the columns that differ. */
  columns: Partial<User>;
  details: string[];
}

/** What an outside realm last said of a user means nothing in another realm. */
const NO_BASELINE = { entryId: null, passwordMark: null, profileDigest: null, realmNames: null };

export function blankUser(username: string, now: Date): User {
  return {
    key: userKey(username),
    id: newUserId(),
    username,
    realm: DATABASE_REALM,
    passwordHash: null,
    hashOrigin: null,
    temporaryPassword: false,
    disabled: false,
    locked: false,
    stamp: randomText(),
    attributes: '{}',
    mail: null,
    pendingMail: null,
    requireSecondFactor: false,
    totpSecret: null,
    totpStep: null,
    recoveryCodes: '[]',
    ...NO_BASELINE,
    searchText: '',
    searchVersion: NOT_SEARCHABLE,
    lastSignInAt: null,
    signInsKnownFrom: null,
    version: 1,
    createdAt: now,
  };
}

export function revise(row: User, draft: UserDraft, isNew: boolean): Revision {
  const columns: Partial<User> = {};
  const details: string[] = [];
  const set = (detail: string, values: Partial<User>): void => {
    details.push(detail);
    Object.assign(columns, values);
  };

  for (const field of ['realm', 'disabled', 'locked', 'requireSecondFactor'] as const) {
    const value = draft[field];
    if (value !== undefined && value !== row[field]) set(`${field}: ${value}`, { [field]: value });
  }
  if ('realm' in columns) Object.assign(columns, NO_BASELINE);
  const credential = (draft.realm ?? row.realm) === DATABASE_REALM ? draft.credential : { hash: null };
  if (credential && credential.hash !== row.passwordHash && (isNew || !credential.isCurrent)) {
    set(credential.hash === null ? 'password removed' : 'password', {
      passwordHash: credential.hash,
      hashOrigin: null,
    });
  }
  const temporaryPassword =
    draft.temporaryPassword ?? (row.temporaryPassword && !('passwordHash' in columns));
  if (temporaryPassword !== row.temporaryPassword)
    set(`temporaryPassword: ${temporaryPassword}`, { temporaryPassword });
  if (draft.attributes !== undefined) {
    const attributes = toAttributes(draft.attributes ?? {});
    const changed = changedAttributes(JSON.parse(row.attributes), attributes);
    if (changed.length > 0)
      set(`attributes: ${changed.join(' ')}`, { attributes: JSON.stringify(attributes) });
    if (changed.includes('mail')) Object.assign(columns, { mail: mailOf(attributes), pendingMail: null });
  }
  if (draft.pendingMail !== undefined && (draft.pendingMail !== row.pendingMail || 'mail' in columns)) {
    set('pendingMail', { pendingMail: draft.pendingMail });
  }
  // With the same secret the stored state stays, or an old export would make used codes work again.
  if (draft.totp !== undefined && (draft.totp?.secret ?? null) !== row.totpSecret) {
    set(draft.totp ? 'second factor' : 'second factor removed', {
      totpSecret: draft.totp?.secret ?? null,
      totpStep: draft.totp?.step ?? null,
      recoveryCodes: JSON.stringify(draft.totp?.recoveryCodes ?? []),
    });
  }
  // Apps know a person by the id, so a file from another installation must not replace it.
  if (isNew && draft.id) columns.id = draft.id;
  // Such a user has had a life elsewhere, of which a file holds no sign-ins.
  if (isNew && draft.createdAt)
    Object.assign(columns, { createdAt: new Date(draft.createdAt), signInsKnownFrom: row.createdAt });

  // Sessions and tokens carry the stamp that the user had when they began, so a new stamp ends them.
  const endsSessions =
    'passwordHash' in columns ||
    'realm' in columns ||
    columns.temporaryPassword ||
    columns.disabled ||
    columns.locked;
  // A second factor is often reset because a phone was lost, and the sessions on that phone must end.
  const losesFactor = 'totpSecret' in columns && row.totpSecret !== null;
  if (endsSessions || losesFactor) columns.stamp = randomText();
  if (credential?.fingerprint) columns.hashOrigin = `${columns.stamp ?? row.stamp} ${credential.fingerprint}`;
  return { columns, details };
}

function changedAttributes(before: Attributes, after: Attributes): string[] {
  return Object.keys({ ...before, ...after }).filter((name) => !isDeepStrictEqual(before[name], after[name]));
}
