// Ties sessions to the sign-ins at other providers that they rest on, so that a logout there ends them here.
import type { Account } from '../directory/accounts/account.js';
import { rightsOf } from '../directory/records/rights.js';
import type { Assurance } from '../directory/services/assurance.js';
import { realmOfWay, wayOf } from '../directory/services/ways.js';
import type { Hallpass } from '../hallpass.js';
import type { Prisma } from '../stores/database/generated/sqlite/client.js';
import type { Session } from '../stores/sessions/contract.js';
import { type UpstreamRealm, upstreamRealm } from '../system/settings/upstream-settings.js';
import type { Login } from './login.js';
import { type EndingContext, endSession } from './logout/end-session.js';

/** What a session must know of a proof that another provider passed on. */
export interface Relayed {
  /** The id of its `UpstreamSignIn`. */
  signIn: string;
  /** When the person proved who they are there, if the provider says. */
  authenticatedAt: number | undefined;
  /** They proved it in answer to this request. Otherwise the provider knew them by its own cookie. */
  isFresh: boolean;
}

type SignInContext = EndingContext & Pick<Hallpass, 'database'>;

export function isRelayed(assurance: Assurance): boolean {
  return realmOfWay(wayOf(assurance)) !== undefined;
}

export function isAdministrator(account: Account): boolean {
  return rightsOf(account.adminPermissions).length > 0;
}

/** Whoever can sign in as an administrator can add a way in of their own, so withholding the console is not enough. */
export function mayOpen(realm: UpstreamRealm, account: Account): boolean {
  return realm.administers || account.realm === realm.name || !isAdministrator(account);
}

/** Asked at each request, since the person may have been given their rights after they signed in. */
export function opensConsole({ settings }: Pick<Hallpass, 'settings'>, { account, session }: Login): boolean {
  if (!isRelayed(session)) return true;
  const realm = upstreamRealm(settings, realmOfWay(wayOf(session)));
  return realm !== undefined && mayOpen(realm, account);
}

/** The provider's logout may have come first, as while a second factor was awaited. The session then ends at once. */
export async function attachSession(
  context: SignInContext,
  { signIn }: Relayed,
  session: Session,
): Promise<void> {
  const { count } = await context.database.transaction((client) =>
    client.upstreamSignIn.updateMany({ where: { id: signIn, ended: false }, data: columnsOf(session) }),
  );
  if (count === 0) await endSession(context, session.id, 'logout');
}

/** For a session that takes the place of another, with no new sign-in. A logout that found only the old one ends it too. */
export async function passOnSignIns(context: SignInContext, from: Session, to: Session): Promise<void> {
  if (!isRelayed(from)) return;
  const ended = await context.database.transaction(async (client) => {
    await client.upstreamSignIn.updateMany({ where: { sessionId: from.id }, data: columnsOf(to) });
    return client.upstreamSignIn.count({ where: { sessionId: to.id, ended: true } });
  });
  if (ended > 0) await endSession(context, to.id, 'logout');
}

function columnsOf({ id, expiresAt }: Session): { sessionId: string; expiresAt: Date } {
  return { sessionId: id, expiresAt: new Date(expiresAt) };
}

/** The rows stay, so a provider that repeats its message after a failure still finds the sessions. */
export async function endSignIns(
  context: SignInContext,
  where: Prisma.UpstreamSignInWhereInput,
  actor: string,
): Promise<void> {
  // Anyone can send a CAS logout message, so one that names nothing must not take the write lock.
  if ((await context.database.query((client) => client.upstreamSignIn.count({ where }))) === 0) return;
  const rows = await context.database.transaction(async (client) => {
    await client.upstreamSignIn.updateMany({ where, data: { ended: true } });
    return client.upstreamSignIn.findMany({ where, select: { sessionId: true } });
  });
  for (const { sessionId } of rows)
    if (sessionId !== null) await endSession(context, sessionId, 'logout', actor);
}
