// The slow half of writing users: checking and hashing their passwords, before the write lock is taken.
import type { Database } from '../../stores/database/database.js';
import { InputError } from '../../system/errors.js';
import { hashOf } from '../../system/identifiers.js';
import type { Settings } from '../../system/settings/settings.js';
import { userKey } from '../accounts/account.js';
import { done, invalid, type Outcome, type Problem, refuse, under } from '../changes/outcome.js';
import { isSelfDescribing, parseHash } from '../hashes/formats.js';
import { isOutdated, isWrapOf, type Passwords } from '../hashes/passwords.js';
import { LONGEST_PASSWORD, newPasswordProblem, SHORTEST_PASSWORD } from '../hashes/policy.js';
import { batches, pacedBatches } from './batches.js';
import type { UserEntry } from './fields.js';

export interface DraftContext {
  database: Database;
  passwords: Passwords;
  settings: Pick<Settings, 'organisation'>;
}

export interface Credential {
  hash: string | null;
  /** It is the password that the user already has, so it must not end their sessions. */
  isCurrent?: boolean;
  /** Recognises a foreign hash after a login has replaced it. */
  fingerprint?: string;
}

export interface UserDraft extends Omit<UserEntry, 'password' | 'passwordHash'> {
  username: string;
  credential?: Credential | undefined;
}

interface StoredPassword {
  passwordHash: string | null;
  hashOrigin: string | null;
  stamp: string;
}

const PASSWORD_PROBLEMS = {
  'too-short': `must have at least ${SHORTEST_PASSWORD} characters`,
  'too-long': `must have at most ${LONGEST_PASSWORD} characters`,
  common: 'is among the most common passwords; choose another',
  'made-of-name': "is little more than the user's or the organisation's name; choose another",
};

const SHORTEST_HASH = 26;

/** Enough to keep the cores busy, and too few to fill the hashing queue. */
const AT_ONCE = 16;

/** Problems have paths that start with the user name. Without `compare`, every password counts as a new one. */
export async function draftUsers(
  context: DraftContext,
  users: ReadonlyMap<string, UserEntry>,
  { compare = true }: { compare?: boolean } = {},
): Promise<Outcome<UserDraft[]>> {
  const drafts: UserDraft[] = [];
  const problems: Problem[] = [];
  for await (const batch of pacedBatches([...users])) {
    const rows = await context.database.query((client) =>
      client.user.findMany({
        where: { key: { in: batch.map(([username]) => userKey(username)) } },
        select: { key: true, passwordHash: true, hashOrigin: true, stamp: true },
      }),
    );
    const stored = new Map(compare ? rows.map((row) => [row.key, row]) : []);
    const draft = async ([username, entry]: [string, UserEntry]): Promise<void> => {
      const { password, passwordHash, ...fields } = entry;
      const credential = await credentialOf(context, username, entry, stored.get(userKey(username)));
      if (credential.ok) drafts.push({ ...fields, username, credential: credential.value });
      else problems.push(...under([username], credential.problems));
    };
    for (const group of batches(batch, AT_ONCE)) await Promise.all(group.map(draft));
  }
  return problems.length > 0 ? invalid(problems) : done(drafts);
}

async function credentialOf(
  context: DraftContext,
  username: string,
  { password, passwordHash }: UserEntry,
  stored: StoredPassword | undefined,
): Promise<Outcome<Credential | undefined>> {
  if (password !== undefined && passwordHash !== undefined) {
    return refuse('invalid', 'give either "password" or "passwordHash"', ['password']);
  }
  if (password !== undefined) return fromPassword(context, username, password, stored?.passwordHash);
  if (passwordHash === undefined) return done(undefined);
  if (passwordHash === null) return done({ hash: null });
  try {
    return done(await fromHash(context.passwords, passwordHash, stored));
  } catch (error) {
    if (error instanceof InputError) return refuse('invalid', error.message, ['passwordHash']);
    throw error;
  }
}

async function fromPassword(
  { passwords, settings }: DraftContext,
  username: string,
  password: string,
  current: string | null | undefined,
): Promise<Outcome<Credential>> {
  if (password.length >= SHORTEST_HASH && isSelfDescribing(password)) {
    return refuse(
      'invalid',
      'is a hash, which anyone who has seen it could type; give it as "passwordHash"',
      ['password'],
    );
  }
  if (current && (await passwords.verify(current, password))) return done({ hash: current, isCurrent: true });
  const problem = await newPasswordProblem(password, [username, settings.organisation.name]);
  if (problem) return refuse('invalid', PASSWORD_PROBLEMS[problem], ['password']);
  return done({ hash: await passwords.hash(password) });
}

async function fromHash(
  passwords: Passwords,
  written: string,
  stored: StoredPassword | undefined,
): Promise<Credential> {
  const { weak, recipe, digest } = parseHash(written);
  // One hash is one password, whichever system's label it comes with.
  const given = recipe + digest;
  if (stored?.passwordHash) {
    // A login replaces a foreign hash. `hashOrigin` remembers it, so that giving it again is no new password.
    const [stamp, fingerprint = ''] = stored.hashOrigin?.split(' ') ?? [];
    const wasGiven = async (): Promise<boolean> =>
      weak ? isWrapOf(passwords, fingerprint, given) : [given, hashOf(given)].includes(fingerprint);
    if (given === stored.passwordHash || (stamp === stored.stamp && (await wasGiven()))) {
      return { hash: stored.passwordHash, isCurrent: true };
    }
  }
  const hash = await passwords.adopt(given);
  if (!isOutdated(hash)) return { hash };
  // The fingerprint of a weak hash is its argon2id wrapping, since a quick digest would be as easy to crack as the hash.
  return { hash, fingerprint: weak ? hash : hashOf(given) };
}
