// Lists, creates, changes and deletes services.
import { z } from 'zod';
import type { OpenChange } from '../../directory/changes/commit.js';
import { done, type Outcome } from '../../directory/changes/outcome.js';
import { type ServiceChanges, serviceChanges } from '../../directory/records/fields.js';
import { serviceName } from '../../directory/records/names.js';
import { resolveMetadata } from '../../directory/records/resolve-metadata.js';
import { validate } from '../../directory/records/validate.js';
import { removeService, writeServices } from '../../directory/records/write-services.js';
import { type ServiceDefinition, serviceFields } from '../../directory/services/definition.js';
import { HIDDEN_SALT } from '../../directory/services/saml-provider.js';
import type { Client } from '../../stores/database/database.js';
import type { Service } from '../../stores/database/generated/sqlite/client.js';
import { type AdminContext, type Administrator, lacking } from '../administrator.js';
import { recordOperations } from '../record-operations.js';
import {
  isImpossible,
  mentions,
  notFound,
  type Page,
  pageOf,
  searching,
  version,
  withoutName,
} from '../records.js';

export const serviceView = z.object({
  name: z.string(),
  ...serviceFields.shape,
  position: z
    .int()
    .describe('Patterns are tried in rising order of this. It is 0 for a service with a `url`.'),
  version: z.int(),
  clientSecrets: z
    .int()
    .optional()
    .describe('How many secrets its OpenID Connect client has. They are never shown.'),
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
    .map((row) => censored(admin, viewOf(row)))
    .filter(({ name, title, url, pattern, oidc, saml }) =>
      mentions(
        search,
        name,
        title,
        url,
        pattern,
        saml?.entityId,
        oidc?.clientId,
        ...(oidc?.redirectUris ?? []),
      ),
    );
  return done(pageOf(matching, limit, (service) => service.name));
}

export const {
  get: getService,
  create: createService,
  update: updateService,
  remove: deleteService,
} = recordOperations<ServiceView, ServiceChanges>({
  noun: 'service',
  creation: newService,
  update: serviceUpdate,
  read: readService,
  censor: censored,
  prepare: resolveMetadata,
  write: writeService,
  remove: removeService,
});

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

function censored(admin: Administrator, view: ServiceView): ServiceView {
  if (view.saml?.persistentIdSalt === undefined || !lacking(admin, 'sso:services:edit')) return view;
  return { ...view, saml: { ...view.saml, persistentIdSalt: HIDDEN_SALT } };
}

function viewOf({ name, definition, ...rest }: Service): ServiceView {
  const fields: ServiceDefinition = JSON.parse(definition);
  if (fields.oidc === undefined) return { name, ...fields, ...rest };
  const { secretHashes = [], ...oidc } = fields.oidc;
  return { name, ...fields, oidc, clientSecrets: secretHashes.length, ...rest };
}
