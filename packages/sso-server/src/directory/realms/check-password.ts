// Checks a password with the realm that owns the name, and gives the row of the person it proves.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { Database } from '../../stores/database/database.js';
import { type Clock, SECOND } from '../../system/clock.js';
import { newUserId, randomText } from '../../system/identifiers.js';
import { DATABASE_REALM, isPossibleName, userKey } from '../accounts/account.js';
import type { ReadRow, UserRow } from '../accounts/account-rows.js';
import type { PasswordNotice } from '../accounts/password-notice.js';
import { OWN_PREFIX } from '../hashes/argon2.js';
import { parseHash } from '../hashes/formats.js';
import { isOutdated, isSameSecret, type Passwords } from '../hashes/passwords.js';
import { baselineOf, namesOf } from './baseline.js';
import { createEvenTiming } from './even-timing.js';
import type { Realms } from './open-realms.js';
import { findOwner, type NameOwner } from './owner.js';
import type { Spelling } from './spellings.js';

interface PasswordCheckContext {
  realms: Realms;
  readRow: ReadRow;
  database: Database;
  passwords: Passwords;
  clock: Clock;
  logger: Pick<Logger, 'warn'>;
}

type OutsideOwner = Extract<NameOwner, { kind: 'outside' }>;

export interface Proven {
  /** The row as it was when the password was read, so that its stamp goes with that password. */
  row: UserRow;
  outside?: OutsideOwner;
  notice?: PasswordNotice | undefined;
}

type PasswordCheck = (spelling: Spelling, password: string) => Promise<Proven | undefined>;

/** A hash that takes as long to check as a stored one, and matches no password. */
const DECOY = `${OWN_PREFIX}${'A'.repeat(22)}$${'A'.repeat(43)}`;

export function createPasswordCheck(context: PasswordCheckContext): PasswordCheck {
  const evenOut = createEvenTiming();

  return async ({ username, row, search }: Spelling, password: string): Promise<Proven | undefined> => {
    if (password === '' || !isPossibleName(username)) return undefined;
    const began = performance.now() - (search?.took ?? 0);
    const owner = await findOwner(context.realms, username, row);
    const hash = hashOf(owner);
    // Every try passes the hashing queue before its password is judged. A try that is shed is not counted by the
    // throttle, so it must say nothing of the password or of the name.
    if (hash === undefined || parseHash(hash).weak) await context.passwords.verify(DECOY, password);

    const accepted = owner && (await accepts(context, owner, username, password));
    if (owner && accepted) {
      if (owner.kind === 'outside') {
        const proven = row ? { row, outside: owner } : await pin(context, owner);
        return proven && { ...proven, notice: accepted === true ? undefined : accepted };
      }
      if (row?.passwordHash && isOutdated(row.passwordHash)) {
        // An import may hold the write lock for a while, and the sign-in need not wait for it.
        await Promise.race([
          replaceOldHash(context, row, password),
          sleep(SECOND, undefined, { ref: false }),
        ]);
      }
      return row && { row, notice: row.temporaryPassword ? { kind: 'temporary' } : undefined };
    }

    await evenOut(
      `${search?.kind} ${lastRealmAsked(context.realms, owner)} ${parseHash(hash ?? DECOY).kind}`,
      began,
    );
    return undefined;
  };
}

function hashOf(owner: NameOwner | undefined): string | undefined {
  if (owner?.kind === 'database') return owner.row.passwordHash ?? undefined;
  return owner?.kind === 'outside' && 'hash' in owner.user.credential
    ? owner.user.credential.hash
    : undefined;
}

/** How far down the list of realms the search went decides how long it took. Empty if it went through all of them. */
function lastRealmAsked(realms: Realms, owner: NameOwner | undefined): string {
  if (owner?.kind === 'outside') return owner.realm.name;
  return owner?.kind === 'database' || realms.outside.length === 0 ? DATABASE_REALM : '';
}

async function accepts(
  context: PasswordCheckContext,
  owner: NameOwner,
  username: string,
  password: string,
): Promise<boolean | PasswordNotice> {
  const refuse = (reason: string): false => {
    context.logger.warn({ user: userKey(username) }, `Nobody can sign in under this name: ${reason}.`);
    return false;
  };
  if (owner.kind === 'disputed') return refuse(owner.reason);
  if (owner.kind === 'database') {
    return owner.row.passwordHash !== null && context.passwords.verify(owner.row.passwordHash, password);
  }
  const { credential } = owner.user;
  if ('unusable' in credential) return refuse(`in realm "${owner.realm.name}", ${credential.unusable}`);
  if ('hash' in credential) return context.passwords.verify(credential.hash, password);
  if ('plain' in credential) return isSameSecret(credential.plain, password);
  return owner.realm.ask((signal) => credential.check(password, signal));
}

/** The stamp stays, since the password does. A password that was changed meanwhile is left alone. */
async function replaceOldHash(context: PasswordCheckContext, row: UserRow, password: string): Promise<void> {
  const { key, passwordHash: old } = row;
  try {
    const passwordHash = await context.passwords.hash(password);
    await context.database.query((client) =>
      client.user.updateMany({ where: { key, passwordHash: old }, data: { passwordHash } }),
    );
  } catch (error) {
    context.logger.warn({ user: key, err: error }, 'An old password hash stays until the next sign-in.');
  }
}

/** At an outside user's first sign-in, stores the row that ties the name to their realm. */
export async function pin(
  { database, readRow, clock }: PasswordCheckContext,
  owner: OutsideOwner,
): Promise<Proven | undefined> {
  const { username } = owner.user;
  const key = userKey(username);
  const data = {
    key,
    username,
    realm: owner.realm.name,
    id: newUserId(),
    stamp: randomText(),
    createdAt: new Date(clock.now()),
    ...baselineOf(owner.user.profile),
    ...namesOf(owner.user.profile),
  };
  await database.transaction(async (client) => {
    if ((await client.user.count({ where: { key } })) === 0) await client.user.create({ data });
  });
  // Someone else may have taken the name while the password was being checked.
  const row = await readRow(key);
  return row?.realm === data.realm && row.username === username ? { row, outside: owner } : undefined;
}
