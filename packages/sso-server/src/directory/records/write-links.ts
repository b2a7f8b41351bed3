// The part of writing users that concerns their links to other providers.
import type { UpstreamLink, User } from '../../stores/database/generated/sqlite/client.js';
import { randomText } from '../../system/identifiers.js';
import { userKey } from '../accounts/account.js';
import type { OpenChange } from '../changes/commit.js';
import type { Problem } from '../changes/outcome.js';
import { batches } from './batches.js';
import type { UserDraft } from './draft-users.js';
import { type LinkEntry, linkIdOf } from './links.js';
import { toAttributes } from './names.js';
import type { Revision } from './user-row.js';

export interface LinkWriter {
  /** Adds to what is being written to the user's own row. */
  revise(row: User, draft: UserDraft, revision: Revision): void;
  /** Call it once the users' rows exist. */
  write(): Promise<void>;
}

/** One identity must never open two users. */
export async function takenLinks({ client }: OpenChange, drafts: readonly UserDraft[]): Promise<Problem[]> {
  const holders = new Map<string, string>();
  for (const ids of batches(drafts.flatMap(({ links }) => links?.map(linkIdOf) ?? []))) {
    for (const row of await client.upstreamLink.findMany({ where: { id: { in: ids } } }))
      holders.set(row.id, row.userKey);
  }
  return drafts.flatMap(({ username, links }) =>
    (links ?? []).map(linkIdOf).flatMap((id, index): Problem[] => {
      const holder = holders.get(id) ?? userKey(username);
      holders.set(id, holder);
      const message = `this identity is linked to the user "${holder}"; remove that link first`;
      return holder === userKey(username) ? [] : [{ path: [username, 'links', index], message }];
    }),
  );
}

export async function linkWriter(
  { client, now }: OpenChange,
  drafts: readonly UserDraft[],
): Promise<LinkWriter> {
  const stored = new Map<string, UpstreamLink[]>();
  for (const keys of batches(
    drafts.flatMap(({ username, links }) => (links === undefined ? [] : userKey(username))),
  )) {
    for (const row of await client.upstreamLink.findMany({ where: { userKey: { in: keys } } })) {
      stored.set(row.userKey, [...(stored.get(row.userKey) ?? []), row]);
    }
  }
  const removed: string[] = [];
  const added: UpstreamLink[] = [];

  return {
    revise({ key }: User, { links }: UserDraft, { columns, details }: Revision): void {
      if (links === undefined) return;
      const before = stored.get(key) ?? [];
      const given = (links ?? []).map((entry) => rowOf(key, entry, now));
      for (const old of before.filter(({ id }) => !given.some((link) => link.id === id))) {
        removed.push(old.id);
        details.push(`link removed: ${old.realm}`);
        // Nothing that the identity has proved may outlive its link, so all sessions and half-finished sign-ins end.
        columns.stamp ??= randomText();
      }
      // A link that is known keeps its profile, or an old export would give back roles that the provider has taken away.
      for (const link of given.filter(({ id }) => !before.some((old) => old.id === id))) {
        added.push(link);
        details.push(`link added: ${link.realm} ${link.subject}`);
      }
    },
    async write(): Promise<void> {
      for (const ids of batches(removed))
        await client.upstreamLink.deleteMany({ where: { id: { in: ids } } });
      for (const data of batches(added)) await client.upstreamLink.createMany({ data });
    },
  };
}

function rowOf(key: string, entry: LinkEntry, now: Date): UpstreamLink {
  const { realm, issuer, subject, label = '', profile, createdAt } = entry;
  return {
    id: linkIdOf(entry),
    userKey: key,
    realm,
    issuer,
    subject,
    label,
    profile: profile
      ? JSON.stringify({ roles: profile.roles, attributes: toAttributes(profile.attributes) })
      : null,
    createdAt: createdAt === undefined ? now : new Date(createdAt),
  };
}
