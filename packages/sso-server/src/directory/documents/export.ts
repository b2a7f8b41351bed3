// All roles, users and services as an `apply` file.
import { DUMP_SCHEMA, dump, realMapTag } from 'js-yaml';
import type { Client, Database } from '../../stores/database/database.js';
import type { Passkey, UpstreamLink, User, UserRole } from '../../stores/database/generated/sqlite/client.js';
import { type Attributes, DATABASE_REALM } from '../accounts/account.js';
import { toLinkEntry } from '../records/links.js';
import { entryOfPasskey } from '../records/passkeys.js';

type Entries = [name: string, fields: object][];

const schema = DUMP_SCHEMA.withTags(realMapTag);
const PAGE = 500;

/** Reads under the write lock, so that every role a user holds is in the file. */
export function exportDocument({ database }: { database: Database }): Promise<string> {
  return database.transaction(async (client) => {
    const sections = {
      roles: [format(await roleEntries(client))],
      users: await userPages(client),
      services: [format(await serviceEntries(client))],
    };
    return Object.entries(sections)
      .map(([title, pages]) => `${title}:${pages[0] ? '' : ' {}'}\n${pages.join('')}`)
      .join('');
  });
}

/** Indented to stand under a section's title. */
function format(entries: Entries): string {
  if (entries.length === 0) return '';
  const text = dump(new Map([['section', new Map(entries)]]), {
    schema,
    flowLevel: 3,
    lineWidth: -1,
    noRefs: true,
  });
  return text.slice(text.indexOf('\n') + 1);
}

async function roleEntries(client: Client): Promise<Entries> {
  const roles = await client.role.findMany({ orderBy: { name: 'asc' }, include: { permissions: true } });
  return roles.map(({ name, description, requireSecondFactor, requirePasskey, permissions }) => [
    name,
    {
      ...(description && { description }),
      permissions: permissions.map((grant) => grant.permissionValue).sort(),
      ...(requireSecondFactor && { requireSecondFactor }),
      ...(requirePasskey && { requirePasskey }),
    },
  ]);
}

async function serviceEntries(client: Client): Promise<Entries> {
  const services = await client.service.findMany({ orderBy: [{ position: 'asc' }, { name: 'asc' }] });
  return services.map(({ name, definition }) => [name, JSON.parse(definition)]);
}

async function userPages(client: Client): Promise<string[]> {
  const pages: string[] = [];
  for (let after: string | undefined = ''; after !== undefined; ) {
    const users: (User & { roles: UserRole[]; passkeys: Passkey[]; links: UpstreamLink[] })[] =
      await client.user.findMany({
        where: { key: { gt: after } },
        orderBy: { key: 'asc' },
        take: PAGE,
        include: { roles: true, passkeys: { orderBy: { id: 'asc' } }, links: { orderBy: { realm: 'asc' } } },
      });
    pages.push(format(users.map((user) => [user.username, userFields(user, user.roles, user.passkeys)])));
    after = users.at(PAGE - 1)?.key;
  }
  return pages;
}

function userFields(user: User & { links: UpstreamLink[] }, roles: UserRole[], passkeys: Passkey[]): object {
  const { realm, passwordHash, disabled, locked, requireSecondFactor, pendingMail, totpSecret, totpStep } =
    user;
  const attributes = Object.entries<Attributes[string]>(JSON.parse(user.attributes));
  const recoveryCodes: string[] = JSON.parse(user.recoveryCodes);
  return {
    ...(realm !== DATABASE_REALM && { realm }),
    ...(passwordHash && { passwordHash }),
    ...(user.temporaryPassword && { temporaryPassword: true }),
    roles: roles.map(({ roleName }) => roleName).sort(),
    attributes: Object.fromEntries(
      attributes.map(([name, values]) => [name, values.length === 1 ? values[0] : values]),
    ),
    disabled,
    ...(locked && { locked }),
    ...(requireSecondFactor && { requireSecondFactor }),
    ...(pendingMail && { pendingMail }),
    ...(totpSecret && {
      totp: { secret: totpSecret, ...(totpStep !== null && { step: totpStep }), recoveryCodes },
    }),
    ...(passkeys.length > 0 && {
      passkeys: passkeys.map(entryOfPasskey),
      ...(!totpSecret && { recoveryCodes }),
    }),
    ...(user.links.length > 0 && { links: user.links.map(toLinkEntry) }),
    ...(user.id && { id: user.id }),
    createdAt: user.createdAt.toISOString(),
  };
}
