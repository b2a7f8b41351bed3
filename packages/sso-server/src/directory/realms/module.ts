// A realm that the operator writes: a module whose default export makes an object with `findUser`.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { z } from 'zod';
import { InputError, messageOf } from '../../system/errors.js';
import type { SettingsOf } from '../../system/settings/realm-settings.js';
import { labelledPassword, readForeignPassword } from '../hashes/foreign-password.js';
import { isSelfDescribing, parseHash } from '../hashes/formats.js';
import { passwordMarkOf } from './password-mark.js';
import {
  type RealmContext,
  type RealmCredential,
  type RealmSource,
  type RealmUser,
  reveal,
  toProfile,
} from './realm.js';

interface OwnRealm {
  findUser(username: string, signal: AbortSignal): unknown;
  checkPassword?(username: string, password: string, signal: AbortSignal): unknown;
  close?(): unknown;
}

const fromEnvironment = z.strictObject({ env: z.string() });

/** Strict, so that a misspelt `disabled` cannot let someone in. */
const foundUser = z.strictObject({
  username: z.string().trim().min(1),
  passwordHash: z.string().nullish(),
  roles: z.array(z.string()).optional(),
  permissions: z.array(z.string()).optional(),
  attributes: z
    .record(z.string(), z.union([z.string().transform((value) => [value]), z.array(z.string())]))
    .optional(),
  disabled: z.boolean().optional(),
  locked: z.boolean().optional(),
  entryId: z.string().optional(),
  passwordChangedAt: z.string().optional(),
});

export async function openModuleRealm(
  settings: SettingsOf<'module'>,
  { baseDir, env }: RealmContext,
): Promise<RealmSource> {
  const options = Object.entries(settings.options).map(([name, value]) => {
    const secret = fromEnvironment.safeParse(value).data;
    return [name, secret ? reveal(secret, env) : value];
  });
  const own = await load(resolve(baseDir, settings.file), Object.fromEntries(options));

  return {
    async search(typed: string, signal: AbortSignal): Promise<RealmUser[]> {
      const answer = await own.findUser(typed, signal);
      if (answer === undefined || answer === null) return [];
      const { data: user, error } = foundUser.safeParse(answer);
      if (!user) throw new Error(`findUser gave a wrong answer: ${z.prettifyError(error)}`);
      const credential = credentialOf(own, user.username, user.passwordHash);
      const passwordMark = user.passwordHash
        ? passwordMarkOf(user.username, user.passwordHash)
        : user.passwordChangedAt;
      return [{ username: user.username, profile: toProfile({ ...user, passwordMark }), credential }];
    },
    async close(): Promise<void> {
      await own.close?.();
    },
  };
}

async function load(file: string, options: object): Promise<OwnRealm> {
  try {
    const { default: create } = await import(pathToFileURL(file).href);
    const own: Partial<OwnRealm> | undefined =
      typeof create === 'function' ? await create(options) : undefined;
    if (typeof own?.findUser === 'function') return own as OwnRealm;
  } catch (cause) {
    throw new InputError(`${file} did not load: ${messageOf(cause)}`, { cause });
  }
  throw new InputError(`the default export of ${file} must be a function that returns { findUser }.`);
}

function credentialOf(own: OwnRealm, username: string, hash: string | null | undefined): RealmCredential {
  if (hash) {
    try {
      // A module has no setting that could name a bare digest's algorithm.
      if (!isSelfDescribing(hash.trim()) && !labelledPassword(hash)) parseHash(hash);
      return readForeignPassword(hash, Buffer.alloc(0), {}, 'hash:');
    } catch (error) {
      return { unusable: `passwordHash cannot be used: ${messageOf(error)}` };
    }
  }
  if (!own.checkPassword) return { unusable: 'the user has no passwordHash and the module no checkPassword' };
  return {
    async check(password: string, signal: AbortSignal): Promise<boolean> {
      const verdict = await own.checkPassword?.(username, password, signal);
      if (typeof verdict !== 'boolean') throw new Error('checkPassword must give true or false');
      return verdict;
    },
  };
}
