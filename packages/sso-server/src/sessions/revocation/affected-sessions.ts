// Finds the sessions that changes may have touched, a page at a time.
import { DATABASE_REALM } from '../../directory/accounts/account.js';
import type { Change } from '../../directory/changes/change.js';
import type { Hallpass } from '../../hallpass.js';
import type { SessionDetail, VisitFilter } from '../../stores/sessions/contract.js';

const PAGE = 100;
/** Most of these are passed over. */
const SIFTED_PAGE = 400;
/** Past this many members, one walk over all sessions is cheaper than a look-up for each. */
const MAX_LOOKUPS = 2000;

export async function* affectedSessions(
  hallpass: Hallpass,
  changes: Change[],
): AsyncGenerator<SessionDetail[]> {
  const names = (kind: Change['kind']): string[] => [
    ...new Set(changes.filter((change) => change.kind === kind).map(({ name }) => name)),
  ];
  const members = await membersOf(hallpass, names('role'));
  yield* sessionsOf(hallpass, [...names('user'), ...(members ?? [])]);

  const services = new Set(names('service'));
  const isAffected: VisitFilter = ({ service, url, protocol }) =>
    services.has(service) ||
    (protocol === undefined && hallpass.registry.match(url)?.service.name !== service);
  const visitsService = ({ visits }: SessionDetail): boolean => visits.some(isAffected);

  if (names('everything').length > 0 || members === undefined) {
    yield* allSessions(hallpass, () => true);
  } else if (names('role').length > 0 && hallpass.accounts.hasOutsideRealms) {
    // An outside realm gives roles that no row shows.
    yield* allSessions(
      hallpass,
      (detail) => detail.session.realm !== DATABASE_REALM || visitsService(detail),
    );
  } else if (services.size > 0) {
    yield* allSessions(hallpass, visitsService, isAffected);
  }
}

/** Undefined when they are too many to list, or a role is gone and has taken its list with it. */
async function membersOf(
  { database }: Pick<Hallpass, 'database'>,
  roles: string[],
): Promise<string[] | undefined> {
  if (roles.length === 0) return [];
  return database.query(async (client) => {
    if ((await client.role.count({ where: { name: { in: roles } } })) < roles.length) return undefined;
    const rows = await client.userRole.findMany({
      where: { roleName: { in: roles } },
      select: { userKey: true },
      take: MAX_LOOKUPS,
    });
    return rows.length < MAX_LOOKUPS ? [...new Set(rows.map(({ userKey }) => userKey))] : undefined;
  });
}

async function* sessionsOf(
  { stores }: Pick<Hallpass, 'stores'>,
  users: string[],
): AsyncGenerator<SessionDetail[]> {
  for (let start = 0; start < users.length; start += PAGE) {
    const lists = await Promise.all(
      users.slice(start, start + PAGE).map((user) => stores.sessions.listByUser(user)),
    );
    yield lists.flat();
  }
}

async function* allSessions(
  { stores }: Pick<Hallpass, 'stores'>,
  wanted: (detail: SessionDetail) => boolean,
  isAffected?: VisitFilter,
): AsyncGenerator<SessionDetail[]> {
  let cursor: string | undefined;
  do {
    const page = await stores.sessions.page(cursor, isAffected ? SIFTED_PAGE : PAGE, isAffected);
    yield page.sessions.filter(wanted);
    cursor = page.next;
  } while (cursor !== undefined);
}
