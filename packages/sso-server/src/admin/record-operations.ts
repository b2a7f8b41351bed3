// Reads, creates, changes and deletes one role or service. Each step is checked in the same order for both kinds:
// the administrator's right, the input, and then, under the write lock, the kind's own guard and the version.
import type { z } from 'zod';
import { commitChange, type OpenChange } from '../directory/changes/commit.js';
import { done, type Outcome, type Refusal } from '../directory/changes/outcome.js';
import { validate } from '../directory/records/validate.js';
import type { Client } from '../stores/database/database.js';
import { type AdminContext, type Administrator, lacking } from './administrator.js';
import { alreadyExists, changedSince, versioned } from './records.js';

interface RecordKind<View, Fields> {
  noun: 'role' | 'service';
  creation: z.ZodType<Fields & { name: string }>;
  update: z.ZodType<Fields & { version?: number | undefined }>;
  read(client: Client, name: string): Promise<Outcome<View>>;
  /** Takes out what only those who may edit the record are shown. */
  censor?(admin: Administrator, view: View): View;
  /** Work that must not hold the write lock, such as a call to another server. */
  prepare?(context: AdminContext, fields: Fields): Promise<Outcome<Fields>>;
  write(change: OpenChange, name: string, fields: Fields): Promise<Outcome<View>>;
  remove(change: OpenChange, name: string): Promise<void>;
  /** `stored` is undefined for a record that is being created. */
  forbiddenChange?(
    admin: Administrator,
    name: string,
    stored: View | undefined,
    fields: Fields,
  ): Refusal | undefined;
  forbiddenDeletion?(admin: Administrator, stored: View): Refusal | undefined;
}

type Operation<Args extends unknown[], T> = (
  context: AdminContext,
  admin: Administrator,
  ...args: Args
) => Promise<Outcome<T>>;

interface RecordOperations<View> {
  get: Operation<[name: string], View>;
  create: Operation<[input: unknown], View>;
  update: Operation<[name: string, input: unknown], View>;
  remove: Operation<[name: string, input?: unknown], undefined>;
}

export function recordOperations<View extends { version: number }, Fields>(
  kind: RecordKind<View, Fields>,
): RecordOperations<View> {
  const [viewing, editing] = [`sso:${kind.noun}s:view`, `sso:${kind.noun}s:edit`] as const;

  async function get({ database }: AdminContext, admin: Administrator, name: string): Promise<Outcome<View>> {
    const found = lacking(admin, viewing) ?? (await database.query((client) => kind.read(client, name)));
    return found.ok && kind.censor ? done(kind.censor(admin, found.value)) : found;
  }

  async function create(context: AdminContext, admin: Administrator, input: unknown): Promise<Outcome<View>> {
    const parsed = lacking(admin, editing) ?? validate(kind.creation, input);
    if (!parsed.ok) return parsed;
    const { name, ...rest } = parsed.value;
    const prepared = (await kind.prepare?.(context, rest as Fields)) ?? done(rest as Fields);
    if (!prepared.ok) return prepared;
    const fields = prepared.value;
    return commitChange(context, admin, async (change) => {
      if ((await kind.read(change.client, name)).ok) return alreadyExists(kind.noun, name);
      return kind.forbiddenChange?.(admin, name, undefined, fields) ?? kind.write(change, name, fields);
    });
  }

  async function update(
    context: AdminContext,
    admin: Administrator,
    name: string,
    input: unknown,
  ): Promise<Outcome<View>> {
    const parsed = lacking(admin, editing) ?? validate(kind.update, input);
    if (!parsed.ok) return parsed;
    const { version: seen, ...rest } = parsed.value;
    const prepared = (await kind.prepare?.(context, rest as Fields)) ?? done(rest as Fields);
    if (!prepared.ok) return prepared;
    const fields = prepared.value;
    return commitChange(context, admin, async (change) => {
      const stored = await kind.read(change.client, name);
      if (!stored.ok) return stored;
      const refusal =
        kind.forbiddenChange?.(admin, name, stored.value, fields) ?? changedSince(seen, stored.value);
      return refusal ?? kind.write(change, name, fields);
    });
  }

  async function remove(
    context: AdminContext,
    admin: Administrator,
    name: string,
    input: unknown = {},
  ): Promise<Outcome<undefined>> {
    const parsed = lacking(admin, editing) ?? validate(versioned, input);
    if (!parsed.ok) return parsed;
    return commitChange(context, admin, async (change) => {
      const stored = await kind.read(change.client, name);
      if (!stored.ok) return stored;
      const refusal =
        kind.forbiddenDeletion?.(admin, stored.value) ?? changedSince(parsed.value.version, stored.value);
      if (refusal) return refusal;
      await kind.remove(change, name);
      return done(undefined);
    });
  }

  return { get, create, update, remove };
}
