// Decides which user an identity opens: by its link, by the name that a trusted provider gives, or as a new user.
import { type Account, DATABASE_REALM, userKey } from '../../directory/accounts/account.js';
import { whyShutOut } from '../../directory/accounts/standing.js';
import { commitChange } from '../../directory/changes/commit.js';
import { recordEffect } from '../../directory/changes/effect.js';
import { done, refuse } from '../../directory/changes/outcome.js';
import { mayStrangerTake, wasNeverUsed } from '../../directory/records/free-names.js';
import { identifier, linkIdOf } from '../../directory/records/links.js';
import { writeUsers } from '../../directory/records/write-users.js';
import { upstreamWay } from '../../directory/services/ways.js';
import type { Hallpass } from '../../hallpass.js';
import { isAdministrator, mayOpen } from '../../sessions/upstream-sign-ins.js';
import type { UpstreamLink } from '../../stores/database/generated/sqlite/client.js';
import type { UpstreamRealm } from '../../system/settings/upstream-settings.js';
import { addLink } from './own-links.js';
import { linkOf, profileOf, usernameOf } from './profile.js';
import { type Identity, ProviderError } from './provider.js';

export interface Newcomer {
  realm: UpstreamRealm;
  identity: Identity;
  address: string;
}

/** A disabled or locked account is returned, so that the caller can say why it is refused. */
export async function findUser(hallpass: Hallpass, newcomer: Newcomer): Promise<Account> {
  const { realm, identity } = newcomer;
  let link = await findLink(hallpass, newcomer);
  if (link === null) {
    const named = await firstLink(hallpass, newcomer);
    if (named && whyShutOut(named)) return named;
    // Read again, since of two sign-ins at once only one has made it.
    link = await findLink(hallpass, newcomer);
  }
  if (link === null)
    throw new ProviderError(
      'name-taken',
      `"${usernameOf(realm, identity)}" is another's name, or is linked to another identity`,
    );

  // A directory is asked again: it sees no bind, which is what would refuse an account that it has just shut out.
  await hallpass.changes.catchUp();
  hallpass.accounts.forget(link.userKey);
  let account = await hallpass.accounts.find(link.userKey);
  if (account?.realm === realm.name && (await storeProfile(hallpass, newcomer, link)))
    account = await hallpass.accounts.find(link.userKey);
  // The link is read after the stamp, so one that is removed meanwhile leaves no proof that still stands.
  if (account === undefined || (await findLink(hallpass, newcomer))?.userKey !== account.key) {
    throw new ProviderError('unknown', `the user "${link.userKey}" is gone from their realm`);
  }
  refuseAdministrator(realm, account);
  return account;
}

export function findLink(
  { database }: Pick<Hallpass, 'database'>,
  { realm, identity }: Omit<Newcomer, 'address'>,
): Promise<UpstreamLink | null> {
  if (!identifier.safeParse(identity.subject).success)
    throw new ProviderError('wrong', 'the subject is overlong or holds control characters');
  const id = linkIdOf({ ...identity, realm: realm.name });
  return database.query((client) => client.upstreamLink.findUnique({ where: { id } }));
}

export function refuseAdministrator(realm: UpstreamRealm, account: Account): void {
  if (mayOpen(realm, account)) return;
  throw new ProviderError(
    'administrator',
    `"${account.key}" has rights in Hallpass, and the realm lacks "administers: true"`,
  );
}

/** Makes the link if it can. Gives the account that a trusted provider has named, if any. */
async function firstLink(hallpass: Hallpass, newcomer: Newcomer): Promise<Account | undefined> {
  const { realm, identity, address } = newcomer;
  if (realm.usersOf === undefined && !realm.createUsers)
    throw new ProviderError('unknown', `nobody is linked to the subject ${identity.subject}`);
  const username = usernameOf(realm, identity);
  const named =
    realm.usersOf === undefined ? undefined : await hallpass.accounts.findNamed(realm.usersOf, username);
  if (named === undefined) {
    if (!realm.createUsers)
      throw new ProviderError('unknown', `the realm "${realm.usersOf}" has no user "${username}"`);
    await createUser(hallpass, newcomer, username);
  } else if (!whyShutOut(named)) {
    if (named.realm === DATABASE_REALM && isAdministrator(named)) {
      throw new ProviderError(
        'administrator',
        `"${named.key}" is a local administrator, whom no provider can name`,
      );
    }
    refuseAdministrator(realm, named);
    await addLink(hallpass, { account: named, address }, linkOf(realm, identity));
  }
  return named;
}

async function createUser(
  hallpass: Hallpass,
  { realm, identity, address }: Newcomer,
  username: string,
): Promise<void> {
  const links = [{ ...linkOf(realm, identity), profile: profileOf(realm, identity) }];
  if (!(await mayStrangerTake(hallpass, username))) return;
  await commitChange(hallpass, { name: userKey(username), address }, async (change) =>
    // `writeUsers` would update a user who has appeared since the check above.
    (await wasNeverUsed(change.client, username))
      ? writeUsers(change, [{ username, realm: realm.name, links }])
      : refuse('exists', 'The name is taken.'),
  );
}

/** True if it has changed. The apps that knew the old roles and attributes are then told. */
async function storeProfile(
  hallpass: Hallpass,
  { realm, identity, address }: Newcomer,
  link: UpstreamLink,
): Promise<boolean> {
  const profile = JSON.stringify(profileOf(realm, identity));
  if (profile === link.profile) return false;
  const outcome = await commitChange(hallpass, { name: upstreamWay(realm.name), address }, async (change) => {
    await change.client.upstreamLink.updateMany({ where: { id: link.id }, data: { profile } });
    return done(
      recordEffect(change, { kind: 'user', name: link.userKey, action: 'update', details: ['profile'] }),
    );
  });
  if (!outcome.ok)
    throw new Error(`The profile of "${link.userKey}" could not be stored: ${outcome.reason}.`);
  return true;
}
