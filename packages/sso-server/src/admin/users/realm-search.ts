// Finds the people whom an outside realm has, and of whom Hallpass has stored nothing because they have yet to sign in.
import { z } from 'zod';
import { userKey } from '../../directory/accounts/account.js';
import { realNameOf } from '../../directory/accounts/real-name.js';
import { whyShutOut } from '../../directory/accounts/standing.js';
import { done, type Outcome } from '../../directory/changes/outcome.js';
import { printable } from '../../directory/records/names.js';
import { validate } from '../../directory/records/validate.js';
import { type AdminContext, type Administrator, lacking } from '../administrator.js';

const MOST_IN_A_REALM = 50;

export const realmSearchQuery = z.strictObject({
  search: printable.min(1).describe('Words from a name. Some kinds of realm find only a whole user name.'),
});

export const realmSearchView = z.object({
  items: z.array(
    z.object({
      username: z.string(),
      name: z.string().nullable(),
      mail: z.string().nullable(),
      realm: z.string(),
      state: z.enum(['active', 'disabled', 'locked']).describe('In the realm.'),
    }),
  ),
  unavailable: z.array(z.string()).describe('The realms that did not answer.'),
  incomplete: z
    .array(z.string())
    .describe(`The realms with over ${MOST_IN_A_REALM} matches, of which some are left out.`),
});

export type RealmSearch = z.output<typeof realmSearchView>;

export async function searchRealmUsers(
  { accounts, database }: AdminContext,
  admin: Administrator,
  input: unknown,
): Promise<Outcome<RealmSearch>> {
  const query = lacking(admin, 'sso:users:view') ?? validate(realmSearchQuery, input);
  if (!query.ok) return query;
  const result: RealmSearch = { items: [], unavailable: [], incomplete: [] };
  const listed = new Set<string>();
  for (const { realm, users } of await accounts.searchRealms(query.value.search, MOST_IN_A_REALM + 1)) {
    if (!users) result.unavailable.push(realm);
    else if (users.length > MOST_IN_A_REALM) result.incomplete.push(realm);
    const found = new Map(users?.slice(0, MOST_IN_A_REALM).map((user) => [userKey(user.username), user]));
    const stored = await database.query((client) =>
      client.user.findMany({ where: { key: { in: [...found.keys()] } }, select: { key: true } }),
    );
    for (const { key } of stored) listed.add(key);
    for (const [key, { username, profile }] of found) {
      // Of two realms with one name, the first owns it.
      if (listed.has(key)) continue;
      listed.add(key);
      const { attributes } = profile;
      const [name, mail] = [realNameOf(attributes), attributes.mail?.[0] ?? null];
      result.items.push({ username, name, mail, realm, state: whyShutOut(profile) ?? 'active' });
    }
  }
  result.items.sort((one, other) => one.username.localeCompare(other.username));
  return done(result);
}
