// Writes an import, all or nothing. Hashing comes first, so that the write lock is held only for the writing.
import { DATABASE_REALM, userKey } from '../../directory/accounts/account.js';
import {
  type Actor,
  type ChangeContext,
  commitChange,
  type OpenChange,
} from '../../directory/changes/commit.js';
import type { Effect } from '../../directory/changes/effect.js';
import { describeProblem, done, type Outcome, type Refusal } from '../../directory/changes/outcome.js';
import { isLockMarker } from '../../directory/hashes/markers.js';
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
import type { Hallpass } from '../../hallpass.js';
import type { Client } from '../../stores/database/database.js';
import type { User } from '../../stores/database/generated/sqlite/client.js';
import { InputError } from '../../system/errors.js';
import type { FileProblem } from '../../system/files/problems.js';
import type { ImportBatch, ImportedUser } from './batch.js';
import { refuseImport, someOf } from './refuse-import.js';
import { settleRoleNames } from './role-names.js';
import { roleWarnings } from './role-warnings.js';
import { sealSecondFactors } from './second-factors.js';

export type ImportContext = ChangeContext & DraftContext & Pick<Hallpass, 'vault'>;

/** Judges each batch of users under the write lock. */
export type ImportGuard = (client: Client, drafts: UserDraft[]) => Promise<Refusal | undefined>;

export class ImportRefused extends InputError {
  constructor(
    file: string,
    readonly refusal: Refusal,
  ) {
    super(`Nothing was taken from ${file}:\n  ${refusal.problems.map(describeProblem).join('\n  ')}`);
  }
}

export interface ImportOptions {
  dryRun?: boolean | undefined;
  /** Lets a new user have no password. */
  allowNoPassword?: boolean | undefined;
  /** Users keep the roles that the file does not give them. */
  addRoles?: boolean | undefined;
  /** False: every password counts as a new one, so that the result cannot confirm a guess. */
  compare?: boolean;
  guard?: ImportGuard;
  onProgress?(step: 'Preparing' | 'Writing', done: number, total: number): void;
}

export interface Imported {
  effects: Effect[];
  /** Plain passwords that were taken although the rules for new passwords refuse them. */
  poorPasswords: number;
  /** New users who cannot sign in until they get a password. */
  withoutPassword: number;
  /** Users who had a role that the file does not give them. */
  losingRoles: number;
  warnings: string[];
}

interface PreparedSecrets {
  credentials: HashedPasswords;
  sealed: Map<ImportedUser, string>;
}

type HashedPasswords = Map<string, Credential | undefined>;
type Existing = Map<string, Pick<User, 'realm' | 'passwordHash' | 'totpSecret' | 'id'>>;
type KeptFields = Pick<ImportedUser, 'attributes' | 'roles'> & { hasTotp: boolean };

/** Small enough for a moving progress bar, and for the hashing queue. */
const HASHED_AT_ONCE = 64;

/** A dry run hashes nothing for a new user, who must still count as someone who can sign in. It is rolled back. */
const DRY_RUN_CREDENTIAL: Credential = { hash: 'dry run' };

/** Throws InputError, which lists the faults of `file`. Without a `guard`, the caller must have every right. */
export async function runImport(
  context: ImportContext,
  actor: Actor,
  file: string,
  batch: ImportBatch,
  options: ImportOptions,
): Promise<Imported> {
  const { users } = batch;
  const existing = await readExisting(context, users);
  const storedAs = ({ username }: ImportedUser): ReturnType<Existing['get']> =>
    existing.get(userKey(username));
  const { allowNoPassword = false } = options;
  // An LDAP search without the right to read passwords shows none at all, which is worth a question.
  const hasPasswords = users.some(({ password, marker }) => password || marker);
  const clashes = users.flatMap((user) =>
    problemsOf(user, existing, allowNoPassword || (hasPasswords && user.marker !== undefined)),
  );
  refuseImport(file, [...batch.problems, ...clashes]);

  const credentials = accepted(file, await prepareCredentials(context, users, existing, options));
  const factors = await sealSecondFactors(
    context,
    users,
    (user) => storedAs(user)?.totpSecret,
    options.dryRun ?? false,
  );
  const write = (change: OpenChange): ReturnType<typeof writeImport> =>
    writeImport(change, batch, { credentials, sealed: factors.sealed }, existing, options);
  const written = accepted(file, await commitChange(context, actor, write, options));

  const otherIds = users.filter((user) => user.id && (storedAs(user)?.id ?? user.id) !== user.id);
  const idWarning = `these users exist already and keep their own ids, so OpenID Connect apps will see another "sub": ${someOf(otherIds.map(({ username }) => username))}.`;
  return {
    ...written,
    warnings: [...written.warnings, ...factors.warnings, ...(otherIds.length > 0 ? [idWarning] : [])],
    poorPasswords: await countPoorPasswords(context, users),
    withoutPassword: users.filter((user) => !user.password && !storedAs(user)).length,
  };
}

async function prepareCredentials(
  context: DraftContext,
  users: ImportedUser[],
  existing: Existing,
  { dryRun, compare = true, onProgress }: ImportOptions,
): Promise<Outcome<HashedPasswords>> {
  const comparable: Existing = compare ? existing : new Map();
  const credentials: HashedPasswords = new Map();
  for (const { username, password } of dryRun ? users : []) {
    if (password && !comparable.has(userKey(username))) credentials.set(username, DRY_RUN_CREDENTIAL);
  }
  const toPrepare = users.filter(({ username }) => !credentials.has(username));
  for (const group of batches(toPrepare, HASHED_AT_ONCE)) {
    const entries = await Promise.all(group.map((user) => toEntry(context, user, comparable)));
    const drafts = await draftUsers(context, new Map(entries), { compare });
    if (!drafts.ok) return drafts;
    for (const { username, credential } of drafts.value) credentials.set(username, credential);
    onProgress?.('Preparing', credentials.size, users.length);
  }
  return done(credentials);
}

async function writeImport(
  change: OpenChange,
  batch: ImportBatch,
  secrets: PreparedSecrets,
  existing: Existing,
  { onProgress, guard, addRoles = false }: ImportOptions,
): Promise<Outcome<Pick<Imported, 'effects' | 'losingRoles' | 'warnings'>>> {
  const { users } = batch;
  const storedRoles = await change.client.role.findMany({ select: { name: true } });
  const spelling = settleRoleNames(
    batch,
    storedRoles.map(({ name }) => name),
  );
  const roles = new Map<string, RoleFields>(batch.roles);
  for (const user of users) for (const name of user.roles ?? []) if (!roles.has(name)) roles.set(name, {});
  const effects = await writeRoles(change, roles);

  let [written, losingRoles] = [0, 0];
  for (const group of batches(users)) {
    const stored = await readKeptFields(change.client, group, existing);
    const drafts = group.map((user) => {
      const kept = stored.get(userKey(user.username));
      const draft = toDraft(user, secrets, kept, addRoles);
      if (draft.roles && kept?.roles?.some((role) => !draft.roles?.includes(role))) losingRoles++;
      return draft;
    });
    const result = (await guard?.(change.client, drafts)) ?? (await writeUsers(change, drafts));
    if (!result.ok) return result;
    effects.push(...result.value);
    written += group.length;
    onProgress?.('Writing', written, users.length);
  }
  return done({
    effects,
    losingRoles,
    warnings: [...spelling, ...(await roleWarnings(change.client, batch))],
  });
}

function accepted<T>(file: string, outcome: Outcome<T>): T {
  if (outcome.ok) return outcome.value;
  throw new ImportRefused(file, outcome);
}

async function readExisting({ database }: DraftContext, users: ImportedUser[]): Promise<Existing> {
  const existing: Existing = new Map();
  for await (const group of pacedBatches(users)) {
    const where = { key: { in: group.map(({ username }) => userKey(username)) } };
    const select = { key: true, realm: true, passwordHash: true, totpSecret: true, id: true } as const;
    for (const row of await database.query((client) => client.user.findMany({ where, select }))) {
      existing.set(row.key, row);
    }
  }
  return existing;
}

function problemsOf(
  { line, username, password }: ImportedUser,
  existing: Existing,
  mayLackPassword: boolean,
): FileProblem[] {
  const realm = existing.get(userKey(username))?.realm;
  if (password && realm !== undefined && realm !== DATABASE_REALM) {
    const message = `"${username}" belongs to the realm "${realm}"; delete that user first, or give no password`;
    return [{ line, message }];
  }
  if (!password && realm === undefined && !mayLackPassword) {
    return [{ line, message: 'a new user has no password; give one, or say --allow-no-password' }];
  }
  return [];
}

/** A plain password is hashed here, which skips the rules for new passwords: nobody has to change theirs to move. */
async function toEntry(
  { passwords }: DraftContext,
  { username, password, marker }: ImportedUser,
  existing: Existing,
): Promise<[string, UserEntry]> {
  const entry: UserEntry = {};
  const stored = existing.get(userKey(username));
  if (marker && isLockMarker(marker)) entry.passwordHash = null;
  // A mask says nothing of the password, but it must not be the password itself, as an earlier import may have made it.
  else if (marker && stored?.passwordHash && (await passwords.verify(stored.passwordHash, marker)))
    entry.passwordHash = null;
  if (!password) return [username, entry];
  if ('hash' in password) entry.passwordHash = password.hash;
  else if (!stored?.passwordHash || !(await passwords.verify(stored.passwordHash, password.plain))) {
    entry.passwordHash = await passwords.hash(password.plain);
  }
  return [username, entry];
}

async function readKeptFields(
  client: Client,
  users: ImportedUser[],
  existing: Existing,
): Promise<Map<string, KeptFields>> {
  const keys = users.map(({ username }) => userKey(username)).filter((key) => existing.has(key));
  if (keys.length === 0) return new Map();
  const rows = await client.user.findMany({
    where: { key: { in: keys } },
    select: { key: true, attributes: true, totpSecret: true, roles: true },
  });
  return new Map(
    rows.map(({ key, attributes, totpSecret, roles }) => [
      key,
      {
        attributes: JSON.parse(attributes),
        roles: roles.map(({ roleName }) => roleName),
        hasTotp: totpSecret !== null,
      },
    ]),
  );
}

function toDraft(
  user: ImportedUser,
  { credentials, sealed }: PreparedSecrets,
  kept: KeptFields | undefined,
  addRoles: boolean,
): UserDraft {
  const { username, id, disabled, requireSecondFactor } = user;
  const secret = kept?.hasTotp ? undefined : sealed.get(user);
  return {
    ...{ username, id, disabled, requireSecondFactor },
    credential: credentials.get(username),
    temporaryPassword: user.password && user.temporaryPassword,
    totp: secret === undefined ? undefined : { secret },
    roles: user.roles && addRoles ? [...(kept?.roles ?? []), ...user.roles] : user.roles,
    attributes: user.attributes && { ...kept?.attributes, ...user.attributes },
  };
}

async function countPoorPasswords({ settings }: DraftContext, users: ImportedUser[]): Promise<number> {
  let count = 0;
  const typed = users.flatMap(({ username, password }) =>
    password && 'plain' in password ? { username, plain: password.plain } : [],
  );
  // Each check compiles a pattern, which takes milliseconds.
  for await (const group of pacedBatches(typed, 4)) {
    for (const { username, plain } of group)
      if (await newPasswordProblem(plain, [username, settings.organisation.name])) count++;
  }
  return count;
}
