// Answers "Why can't I sign in?" for one person, who may be known only to an outside realm. It changes nothing.
import { z } from 'zod';
import { userKey } from '../../directory/accounts/account.js';
import { realNameOf } from '../../directory/accounts/real-name.js';
import { done, type Outcome, refuse } from '../../directory/changes/outcome.js';
import type { NameOwner } from '../../directory/realms/owner.js';
import { UnavailableError } from '../../system/errors.js';
import { type AdminContext, type Administrator, lacking } from '../administrator.js';
import { isImpossible, notFound } from '../records.js';
import { findingsOf, findingView, type SignInEvidence } from './findings.js';
import { realmUserView, viewOfRealmUser } from './realm-user.js';
import { type CountedBy, throttlesOf } from './throttling.js';
import { activityView, readActivity } from './user-activity.js';
import { listedUser, listedUsers } from './user-list.js';
import { RELATED, type RelatedUser } from './user-queries.js';

export const diagnosisView = z.object({
  username: z.string(),
  name: z.string().nullable().describe('The real name.'),
  realm: z.string(),
  user: listedUser.nullable().describe('Null for someone whom only their realm knows so far.'),
  inRealm: realmUserView
    .nullable()
    .describe('What their outside realm says now, if it answers and has them.'),
  findings: z.array(findingView).describe('What stands in the way of a sign-in. Empty if nothing does.'),
  activity: z
    .array(activityView)
    .nullable()
    .describe('Newest first. Null without `sso:sessions:view` or `sso:audit:view`.'),
});

export type Diagnosis = z.output<typeof diagnosisView>;

/** `name` may be any spelling under which the person signs in. */
export async function diagnoseUser(
  context: AdminContext,
  admin: Administrator,
  name: string,
  countedBy: CountedBy = 'counters',
): Promise<Outcome<Diagnosis>> {
  const refusal = lacking(admin, 'sso:users:view') ?? (isImpossible(name) && notFound('user', name));
  if (refusal) return refusal;
  const { row, owner } = await identify(context, name);
  const inRealm = owner !== 'down' && owner?.kind === 'outside' ? viewOfRealmUser(owner) : null;
  const person = row ?? inRealm;
  if (!person) {
    if (owner === 'down' || owner?.kind !== 'disputed') return notFound('user', name);
    return refuse('not-found', `Nobody can sign in under this name: ${owner.reason}.`, ['name']);
  }

  const claimant = row ?? { key: userKey(person.username), version: undefined, totpSecret: null };
  const [throttles = []] = await throttlesOf(context, [claimant], countedBy);
  const [user = null] = row ? await listedUsers(context, [row], [throttles]) : [];
  const seesActivity = admin.rights.includes('sso:sessions:view') || admin.rights.includes('sso:audit:view');
  const activity =
    user && seesActivity && (await context.database.query((client) => readActivity(client, user)));
  return done({
    username: person.username,
    name: realNameOf({ ...inRealm?.attributes, ...user?.attributes }) ?? user?.name ?? null,
    realm: person.realm,
    user,
    inRealm,
    findings: await findingsOf(context, { realm: person.realm, row, owner, throttles, seesActivity }),
    activity: seesActivity ? activity || [] : null,
  });
}

async function identify(context: AdminContext, name: string): Promise<Pick<SignInEvidence, 'row' | 'owner'>> {
  const typed = await readRow(context, name);
  let owner: NameOwner | undefined;
  try {
    owner = await context.accounts.findOwner(name);
  } catch (error) {
    // What is stored is worth seeing in an outage too.
    if (!typed || !(error instanceof UnavailableError)) throw error;
    return { row: typed, owner: 'down' };
  }
  if (typed || !owner || owner.kind === 'disputed') return { row: typed, owner };
  return { row: await readRow(context, (owner.kind === 'outside' ? owner.user : owner.row).username), owner };
}

function readRow({ database }: AdminContext, name: string): Promise<RelatedUser | null> {
  return database.query((client) =>
    client.user.findUnique({ where: { key: userKey(name) }, include: RELATED }),
  );
}
