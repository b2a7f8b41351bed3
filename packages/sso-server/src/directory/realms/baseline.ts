// Compares what a realm says of a user with what it said before. That baseline is in the user's row, so every node has it.
import { hashOf } from '../../system/identifiers.js';
import type { UserRow } from '../accounts/account-rows.js';
import { NOT_SEARCHABLE, realmNamesOf } from '../accounts/real-name.js';
import { whyShutOut } from '../accounts/standing.js';
import type { Profile } from './realm.js';

export type Baseline = Pick<UserRow, 'entryId' | 'passwordMark' | 'profileDigest'>;

/** All but `changed` end the user's sessions. `replaced` means that another person has the name. */
export type RealmNews = 'changed' | 'new-password' | 'shut-out' | 'gone' | 'replaced';

/** A realm's answer about a user. The row must have been read before the realm was asked, or old news could pass for new. */
export interface Sighting {
  row: UserRow;
  /** Undefined if the realm does not have the user. */
  profile: Profile | undefined;
}

/** In place of a digest, for users who cannot sign in. */
export const OUT_OF_REALM = ['gone', 'shut-out'];

/** An id or a mark that the realm does not show just now is kept, to compare with when it does again. */
export function baselineOf(profile: Profile | undefined, before?: Baseline): Baseline {
  return {
    entryId: profile?.entryId ?? before?.entryId ?? null,
    passwordMark: profile?.passwordMark ?? before?.passwordMark ?? null,
    profileDigest: digestOf(profile),
  };
}

/** Stored with the baseline. Someone who has left the realm keeps the names that they had. */
export function namesOf(profile: Profile | undefined): { realmNames?: string; searchVersion?: number } {
  return profile ? { realmNames: realmNamesOf(profile.attributes), searchVersion: NOT_SEARCHABLE } : {};
}

export function newsOf({ row, profile }: Sighting): RealmNews | undefined {
  const now = baselineOf(profile, row);
  if (row.entryId !== null && row.entryId !== now.entryId) return 'replaced';
  const differs = row.profileDigest !== now.profileDigest;
  if (differs && !profile) return 'gone';
  if (differs && profile && whyShutOut(profile)) return 'shut-out';
  // The mark cannot show this the first time, nor twice in a directory that keeps no time of change.
  if (differs && profile?.passwordDue) return 'new-password';
  // A directory may show no mark until the password is first changed.
  if (row.profileDigest !== null && row.passwordMark !== now.passwordMark) return 'new-password';
  return differs || row.entryId !== now.entryId ? 'changed' : undefined;
}

/** What a wrong filter, or a directory that was loaded afresh, makes of everyone. */
export function hasVanished(news: RealmNews | undefined): boolean {
  return news === 'gone' || news === 'replaced';
}

function digestOf(profile: Profile | undefined): string {
  if (!profile) return 'gone';
  if (whyShutOut(profile)) return 'shut-out';
  const { roles, permissions, attributes, passwordDue = false } = profile;
  const named = Object.keys(attributes)
    .sort()
    .map((name) => [name, attributes[name]]);
  return hashOf(JSON.stringify([roles, permissions, named, passwordDue])).slice(0, 22);
}
