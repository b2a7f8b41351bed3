// Writes an import, all or nothing. Hashing comes first, so that the write lock is held only for the writing.
import { DATABASE_REALM, userKey } from '../../directory/accounts/account.js';
import {
  type Actor,
  type ChangeContext,
  commitChange,
  type OpenChange,
} from '../../directory/changes/commit.js';
import type { Effect } from '../../directory/changes/effect.js';
import { describeProblem, done, type Outcome } from '../../directory/changes/outcome.js';
import { newPasswordProblem } from '../../directory/hashes/policy.js';
import { batches, pacedBatches } from '../../directory/records/batches.js';
import {
  type Credential,
  type DraftContext,
  draftUsers,
  type UserDraft,
} from '../../directory/records/draft-users.js';
import type { RoleFields, UserEntry } from '../../directory/records/fields.js';
import { writeRoles } from '../../directory/records/write-roles.js';
import { writeUsers } from '../../directory/records/write-users.js';
import type { Client } from '../../stores/database/database.js';
import { InputError } from '../../system/errors.js';
import { type FileProblem, refuseProblems } from '../../system/files/problems.js';
import type { ImportBatch, ImportedUser } from './batch.js';
import { roleWarnings } from './role-warnings.js';

export interface ImportOptions {
  dryRun?: boolean | undefined;
  /** Lets a new user have no password. */
  allowNoPassword?: boolean | undefined;
  onProgress(step: 'Preparing' | 'Writing', done: number, total: number): void;
}

interface Imported {
  effects: Effect[];
  /** Plain passwords that were taken although a new password could not be so short or common. */
  poorPasswords: number;
  warnings: string[];
}

type HashedPasswords = Map<string, Credential | undefined>;
type Existing = Map<string, { realm: string; passwordHash: string | null }>;
type StoredAttributes = Map<string, ImportedUser['attributes']>;

/** Small enough for a moving progress bar, and for the hashing queue. */
const HASHED_AT_ONCE = 64;

/** A dry run hashes nothing for a new user, who must still count as someone who can sign in. It is rolled back. */
const DRY_RUN_CREDENTIAL: Credential = { hash: 'dry run' };

/** Throws InputError, which lists every bad line of `file`. It checks no rights: only commands may call it. */
export async function runImport(
  context: ChangeContext & DraftContext,
  actor: Actor,
  file: string,
  batch: ImportBatch,
  options: ImportOptions,
): Promise<Imported> {
  const { users } = batch;
  const existing = await readExisting(context, users);
  refuseProblems(file, [...batch.problems, ...users.flatMap((user) => problemsOf(user, existing, options))]);

  const credentials = accepted(file, await prepareCredentials(context, users, existing, options));
  const write = (change: OpenChange): ReturnType<typeof writeImport> =>
    writeImport(change, batch, credentials, existing, options);
  const written = accepted(file, await commitChange(context, actor, write, options));
  return { ...written, poorPasswords: await countPoorPasswords(users) };
}

async function prepareCredentials(
  context: DraftContext,
  users: ImportedUser[],
  existing: Existing,
  { dryRun, onProgress }: ImportOptions,
): Promise<Outcome<HashedPasswords>> {
  const credentials: HashedPasswords = new Map();
  for (const { username, password } of dryRun ? users : []) {
    if (password && !existing.has(userKey(username))) credentials.set(username, DRY_RUN_CREDENTIAL);
  }
  const toPrepare = users.filter(({ username }) => !credentials.has(username));
  for (const group of batches(toPrepare, HASHED_AT_ONCE)) {
    const entries = await Promise.all(group.map((user) => toEntry(context, user, existing)));
    const drafts = await draftUsers(context, new Map(entries));
    if (!drafts.ok) return drafts;
    for (const { username, credential } of drafts.value) credentials.set(username, credential);
    onProgress('Preparing', credentials.size, users.length);
  }
  return done(credentials);
}

async function writeImport(
  change: OpenChange,
  batch: ImportBatch,
  credentials: HashedPasswords,
  existing: Existing,
  { onProgress }: ImportOptions,
): Promise<Outcome<Omit<Imported, 'poorPasswords'>>> {
  const { users } = batch;
  const roles = new Map<string, RoleFields>(batch.roles);
  for (const user of users) for (const name of user.roles ?? []) if (!roles.has(name)) roles.set(name, {});
  const effects = await writeRoles(change, roles);

  let written = 0;
  for (const group of batches(users)) {
    const stored = await readAttributes(change.client, group, existing);
    const drafts = group.map((user) => toDraft(user, credentials.get(user.username), stored));
    const result = await writeUsers(change, drafts);
    if (!result.ok) return result;
    effects.push(...result.value);
    written += group.length;
    onProgress('Writing', written, users.length);
  }
  return done({ effects, warnings: await roleWarnings(change.client, batch) });
}

function accepted<T>(file: string, outcome: Outcome<T>): T {
  if (outcome.ok) return outcome.value;
  throw new InputError(
    `Nothing was taken from ${file}:\n  ${outcome.problems.map(describeProblem).join('\n  ')}`,
  );
}

async function readExisting({ database }: DraftContext, users: ImportedUser[]): Promise<Existing> {
  const existing: Existing = new Map();
  for await (const group of pacedBatches(users)) {
    const where = { key: { in: group.map(({ username }) => userKey(username)) } };
    const select = { key: true, realm: true, passwordHash: true } as const;
    for (const row of await database.query((client) => client.user.findMany({ where, select }))) {
      existing.set(row.key, row);
    }
  }
  return existing;
}

function problemsOf(
  { line, username, password }: ImportedUser,
  existing: Existing,
  options: ImportOptions,
): FileProblem[] {
  const realm = existing.get(userKey(username))?.realm;
  if (password && realm !== undefined && realm !== DATABASE_REALM) {
    const message = `"${username}" belongs to the realm "${realm}"; delete that user first, or give no password`;
    return [{ line, message }];
  }
  if (!password && realm === undefined && !options.allowNoPassword) {
    return [
      { line, message: `"${username}" is new and has no password; give one, or say --allow-no-password` },
    ];
  }
  return [];
}

/** A plain password is hashed here, which skips the rules for new passwords: nobody has to change theirs to move. */
async function toEntry(
  { passwords }: DraftContext,
  { username, password }: ImportedUser,
  existing: Existing,
): Promise<[string, UserEntry]> {
  const entry: UserEntry = {};
  const stored = existing.get(userKey(username));
  if (!password) return [username, entry];
  if ('hash' in password) entry.passwordHash = password.hash;
  else if (!stored?.passwordHash || !(await passwords.verify(stored.passwordHash, password.plain))) {
    entry.passwordHash = await passwords.hash(password.plain);
  }
  return [username, entry];
}

async function readAttributes(
  client: Client,
  users: ImportedUser[],
  existing: Existing,
): Promise<StoredAttributes> {
  const keys = users.map(({ username }) => userKey(username)).filter((key) => existing.has(key));
  if (keys.length === 0) return new Map();
  const rows = await client.user.findMany({
    where: { key: { in: keys } },
    select: { key: true, attributes: true },
  });
  return new Map(rows.map(({ key, attributes }) => [key, JSON.parse(attributes)]));
}

function toDraft(
  user: ImportedUser,
  credential: Credential | undefined,
  stored: StoredAttributes,
): UserDraft {
  const { username, roles, disabled } = user;
  const attributes = user.attributes && { ...stored.get(userKey(username)), ...user.attributes };
  return { username, credential, roles, disabled, attributes };
}

async function countPoorPasswords(users: ImportedUser[]): Promise<number> {
  let count = 0;
  for (const { password } of users) {
    if (password && 'plain' in password && (await newPasswordProblem(password.plain))) count++;
  }
  return count;
}
