// Keeps the stored aliases in step with the services that ask for them, and with users' rows.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Client } from '../../stores/database/database.js';
import type { Attributes } from '../accounts/account.js';
import { type AliasUpdate, aliasDigest, readAliasAttributes, writeAliases } from '../accounts/aliases.js';
import { type ChangeContext, commitChange, type OpenChange } from '../changes/commit.js';
import { done } from '../changes/outcome.js';
import type { ServiceDefinition } from '../services/definition.js';
import type { ServiceIndex } from '../services/registry.js';
import { insertRows } from './insert-rows.js';

/** A user's own attributes, as their row holds them. */
export interface AttributeEdit {
  key: string;
  before: string;
  after: string;
}

const PAGE = 1000;

function usernameAttributesOf(services: readonly ServiceDefinition[]): Set<string> {
  return new Set(services.flatMap(({ usernameAttribute }) => usernameAttribute ?? []));
}

/** Call it after writing services. */
export async function trackAliases(change: OpenChange): Promise<void> {
  const { client } = change;
  const services = await client.service.findMany({ select: { definition: true } });
  const wanted = usernameAttributesOf(services.map(({ definition }) => JSON.parse(definition)));
  const tracked = await readAliasAttributes(client);
  const added = [...wanted].filter((name) => !tracked.includes(name));
  const dropped = tracked.filter((name) => !wanted.has(name));
  if (added.length + dropped.length === 0) return;

  await client.aliasAttribute.deleteMany({ where: { name: { in: dropped } } });
  for (const name of added) await startTracking(client, name);
  change.touch({ kind: 'everything', name: '' });
}

async function startTracking(client: Client, attribute: string): Promise<void> {
  await client.aliasAttribute.create({ data: { name: attribute } });
  for (let last: string | undefined = ''; last !== undefined; await nextTurn()) {
    const users: { key: string; attributes: string }[] = await client.user.findMany({
      where: { key: { gt: last } },
      select: { key: true, attributes: true },
      orderBy: { key: 'asc' },
      take: PAGE,
    });
    const aliases = users.flatMap(({ key, attributes }) => {
      const digest = aliasDigest(JSON.parse(attributes), attribute);
      return digest === undefined ? [] : { userKey: key, attribute, digest };
    });
    await insertRows(client, 'Alias', aliases);
    last = users.at(-1)?.key;
  }
}

/** At start, for services that a release without aliases wrote. */
export async function trackMissingAliases(
  context: ChangeContext & { registry: ServiceIndex },
): Promise<void> {
  const wanted = [...usernameAttributesOf(context.registry.all())];
  if (wanted.length === 0) return;
  const tracked = await context.database.query(readAliasAttributes);
  if (wanted.every((name) => tracked.includes(name))) return;
  await commitChange(context, { name: 'cli:upgrade' }, async (change) => done(await trackAliases(change)));
}

/** Call it after writing the rows. A value that stays the same is left alone: an outside realm may have given it. */
export async function updateAliases(change: OpenChange, edits: readonly AttributeEdit[]): Promise<void> {
  const names = edits.length === 0 ? [] : await readAliasAttributes(change.client);
  if (names.length === 0) return;
  const updates = edits.flatMap(({ key, before, after }): AliasUpdate[] => {
    const [old, present]: [Attributes, Attributes] = [JSON.parse(before), JSON.parse(after)];
    return names
      .map((attribute) => ({ userKey: key, attribute, digest: aliasDigest(present, attribute) }))
      .filter(({ attribute, digest }) => digest !== aliasDigest(old, attribute));
  });
  await commitAliases(change, updates);
}

/** Call it before deleting the row. */
export async function removeAliases(change: OpenChange, userKey: string): Promise<void> {
  const aliases = await change.client.alias.findMany({ where: { userKey } });
  await commitAliases(
    change,
    aliases.map((alias) => ({ ...alias, digest: undefined })),
  );
}

async function commitAliases(change: OpenChange, updates: AliasUpdate[]): Promise<void> {
  for (const name of await writeAliases(change.client, updates)) change.touch({ kind: 'user', name });
}
