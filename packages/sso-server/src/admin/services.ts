// Lists, creates, changes and deletes services.
import { z } from 'zod';
import type { Client } from '../database/database.js';
import type { Service } from '../database/generated/sqlite/client.js';
import { commitChange, type OpenChange } from '../directory/commit.js';
import { type ServiceChanges, serviceChanges } from '../directory/fields.js';
import { serviceName } from '../directory/names.js';
import { done, type Outcome } from '../directory/outcome.js';
import { validate } from '../directory/validate.js';
import { removeService, writeServices } from '../directory/write-services.js';
import { serviceFields } from '../services/definition.js';
import { type AdminContext, type Administrator, lacking } from './administrator.js';
import {
  alreadyExists,
  changedSince,
  isImpossible,
  mentions,
  notFound,
  type Page,
  pageOf,
  searching,
  version,
  versioned,
  withoutName,
} from './records.js';

export const serviceView = z.object({
  name: z.string(),
  ...serviceFields.shape,
  position: z
    .int()
    .describe('Patterns are tried in rising order of this. It is 0 for a service with a `url`.'),
  version: z.int(),
});

export type ServiceView = z.output<typeof serviceView>;

export const newService = serviceChanges.extend({ name: serviceName });
export const serviceUpdate = serviceChanges.extend({ version });

export async function listServices(
  { database }: AdminContext,
  admin: Administrator,
  input: unknown = {},
): Promise<Outcome<Page<ServiceView>>> {
  const query = lacking(admin, 'sso:services:view') ?? validate(searching, input);
  if (!query.ok) return query;
  const { after = '', limit, search = '' } = query.value;
  const rows = await database.query((client) =>
    client.service.findMany({
      where: { name: { gt: after } },
      orderBy: { name: 'asc' },
      take: search ? undefined : limit + 1,
    }),
  );
  const matching = rows
    .map(viewOf)
    .filter(({ name, title, url, pattern }) => mentions(search, name, title, url, pattern));
  return done(pageOf(matching, limit, (service) => service.name));
}

export async function getService(
  { database }: AdminContext,
  admin: Administrator,
  name: string,
): Promise<Outcome<ServiceView>> {
  return lacking(admin, 'sso:services:view') ?? database.query((client) => readService(client, name));
}

export async function createService(
  context: AdminContext,
  admin: Administrator,
  input: unknown,
): Promise<Outcome<ServiceView>> {
  const parsed = lacking(admin, 'sso:services:edit') ?? validate(newService, input);
  if (!parsed.ok) return parsed;
  const { name, ...fields } = parsed.value;
  return commitChange(context, admin, async (change) =>
    (await readService(change.client, name)).ok
      ? alreadyExists('service', name)
      : writeService(change, name, fields),
  );
}

export async function updateService(
  context: AdminContext,
  admin: Administrator,
  name: string,
  input: unknown,
): Promise<Outcome<ServiceView>> {
  const parsed = lacking(admin, 'sso:services:edit') ?? validate(serviceUpdate, input);
  if (!parsed.ok) return parsed;
  const { version: seen, ...fields } = parsed.value;
  return commitChange(context, admin, async (change) => {
    const service = await readService(change.client, name);
    if (!service.ok) return service;
    return changedSince(seen, service.value) ?? writeService(change, name, fields);
  });
}

export async function deleteService(
  context: AdminContext,
  admin: Administrator,
  name: string,
  input: unknown = {},
): Promise<Outcome<undefined>> {
  const parsed = lacking(admin, 'sso:services:edit') ?? validate(versioned, input);
  if (!parsed.ok) return parsed;
  return commitChange(context, admin, async (change) => {
    const service = await readService(change.client, name);
    const refusal = service.ok ? changedSince(parsed.value.version, service.value) : service;
    if (refusal) return refusal;
    await removeService(change, name);
    return done(undefined);
  });
}

async function writeService(
  change: OpenChange,
  name: string,
  fields: ServiceChanges,
): Promise<Outcome<ServiceView>> {
  const written = await writeServices(change, new Map([[name, fields]]));
  return written.ok ? readService(change.client, name) : withoutName(written);
}

async function readService(client: Client, name: string): Promise<Outcome<ServiceView>> {
  const row = !isImpossible(name) && (await client.service.findUnique({ where: { name } }));
  return row ? done(viewOf(row)) : notFound('service', name);
}

function viewOf({ name, definition, ...rest }: Service): ServiceView {
  return { name, ...JSON.parse(definition), ...rest };
}
