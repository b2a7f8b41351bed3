// What stands between a person and a sign-in, and what to do about it.
import { z } from 'zod';
import { DATABASE_REALM } from '../../directory/accounts/account.js';
import type { NameOwner } from '../../directory/realms/owner.js';
import { MINUTE } from '../../system/clock.js';
import type { AdminContext } from '../administrator.js';
import type { Throttle } from './throttling.js';
import { type Sentence, say, sentence } from './user-activity.js';
import type { RelatedUser } from './user-queries.js';

export const findingView = sentence.extend({
  blocks: z.boolean().describe('False if the person can get past it by themselves.'),
});

export type SignInFinding = z.output<typeof findingView>;

export interface SignInEvidence {
  realm: string;
  row: RelatedUser | null;
  /** `down` if a realm that had to be asked did not answer. */
  owner: NameOwner | 'down' | undefined;
  throttles: Throttle[];
  /** Addresses are a part of the activity. */
  seesActivity: boolean;
}

export async function findingsOf(context: AdminContext, evidence: SignInEvidence): Promise<SignInFinding[]> {
  const { row } = evidence;
  const findings = [
    row?.disabled && block('disabled'),
    row?.locked && block('locked'),
    ...inRealm(context, evidence),
    ...throttling(context, evidence),
    await ownPassword(context, evidence),
    await missingFactor(context, evidence),
  ].filter((finding): finding is SignInFinding => Boolean(finding));
  return findings.sort((one, other) => Number(other.blocks) - Number(one.blocks));
}

function block(code: string, words?: Sentence['words']): SignInFinding {
  return { ...say('finding', code, words), blocks: true };
}

function hurdle(code: string, words?: Sentence['words']): SignInFinding {
  return { ...say('finding', code, words), blocks: false };
}

function inRealm({ settings }: AdminContext, { realm, row, owner }: SignInEvidence): SignInFinding[] {
  const words = { realm };
  if (owner === 'down') return [block(realm === DATABASE_REALM ? 'earlier-realm-down' : 'realm-down', words)];
  if (owner === undefined) return [block('realm-gone', words)];
  if (owner.kind === 'disputed') return [block('disputed', { reason: owner.reason })];
  if (owner.kind === 'database') return [];
  const { profile, credential } = owner.user;
  const isUpstream = settings.realms.some(
    (each) => (each.type === 'oidc' || each.type === 'cas') && each.name === realm,
  );
  const holds = {
    'realm-disabled': profile.disabled,
    'realm-locked': profile.locked,
    'realm-no-password': 'unusable' in credential && !isUpstream && !row?.passkeys.length,
  };
  const blocks = Object.entries(holds).flatMap(([code, isTrue]) => (isTrue ? block(code, words) : []));
  return profile.passwordDue ? [...blocks, hurdle('realm-password-due', words)] : blocks;
}

function throttling(
  { settings }: AdminContext,
  { throttles, seesActivity }: SignInEvidence,
): SignInFinding[] {
  const minutes = String(Math.ceil(settings.throttle.window / MINUTE));
  return throttles.map((throttle) => {
    const code = `throttled-${throttle.limit}`;
    if (throttle.limit === 'codes' || throttle.limit === 'secret') return block(code);
    if (!('address' in throttle)) return hurdle(code, { minutes });
    return hurdle(code, { minutes, address: seesActivity ? throttle.address : '…' });
  });
}

async function ownPassword(
  { database }: AdminContext,
  { row }: SignInEvidence,
): Promise<SignInFinding | undefined> {
  if (row?.realm !== DATABASE_REALM) return undefined;
  if (row.passwordHash !== null) return row.temporaryPassword ? hurdle('temporary-password') : undefined;
  const links = await database.query((client) => client.upstreamLink.count({ where: { userKey: row.key } }));
  return links + row.passkeys.length > 0 ? hurdle('other-ways-only') : block('no-password');
}

async function missingFactor(
  { database }: AdminContext,
  { row, owner }: SignInEvidence,
): Promise<SignInFinding | undefined> {
  if (row?.passkeys.length) return undefined;
  const given = row?.roles.map(({ roleName }) => roleName) ?? [];
  const fromRealm = owner !== 'down' && owner?.kind === 'outside' ? owner.user.profile.roles : [];
  const held = new Set([...given, ...fromRealm]);
  const demanding = await database.query((client) =>
    client.role.findMany({ where: { OR: [{ requirePasskey: true }, { requireSecondFactor: true }] } }),
  );
  const roles = demanding.filter(({ name }) => held.has(name));
  const role = roles.find(({ requirePasskey }) => requirePasskey)?.name;
  if (role !== undefined) return hurdle('passkey-missing', { role });
  const isMissing = !row?.totpSecret && (row?.requireSecondFactor || roles.length > 0);
  return isMissing ? hurdle('factor-missing') : undefined;
}
