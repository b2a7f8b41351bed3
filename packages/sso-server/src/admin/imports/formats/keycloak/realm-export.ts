// Opens the file that `kc.sh export` writes for one realm.
import { z } from 'zod';
import { InputError } from '../../../../system/errors.js';
import { type JsonItem, shaped, splitJson } from '../json-list.js';
import type { ImportSource } from '../read-users.js';

export const nameList = z.array(z.string()).default([]);
export const namesByClient = z.record(z.string(), z.array(z.string())).default({});
export const keycloakAttributes = z
  .record(z.string(), z.union([z.array(z.string()), z.string().transform((one) => [one])]))
  .default({});

const role = z.object({
  name: z.string(),
  composites: z.object({ realm: nameList, client: namesByClient }).optional(),
});

export const keycloakGroup = z.object({
  name: z.string(),
  realmRoles: nameList,
  clientRoles: namesByClient,
  attributes: keycloakAttributes,
  subGroups: z.array(z.unknown()).default([]),
});

const realm = z.looseObject({
  realm: z.string(),
  enabled: z.boolean().default(true),
  roles: z
    .object({ realm: z.array(role).default([]), client: z.record(z.string(), z.array(role)).default({}) })
    .optional(),
  groups: z.array(z.unknown()).default([]),
  clients: z.array(z.looseObject({ clientId: z.string() })).default([]),
  identityProviders: z.array(z.object({ alias: z.string() })).default([]),
  federatedUsers: z.array(z.unknown()).default([]),
});

export interface RealmExport {
  /** Everything but the users. Keys that are not named here are kept as they came. */
  realm: z.output<typeof realm>;
  users: JsonItem[];
}

/** The clients that every realm has, for Keycloak's own pages. */
export function isBuiltInClient(clientId: string): boolean {
  return /^(?:account|account-console|admin-cli|broker|realm-management|security-admin-console|master-realm)$/.test(
    clientId,
  );
}

/** `source` is UTF-8. Throws InputError. */
export function readRealmExport(source: ImportSource): RealmExport {
  const { outline, items } = splitJson(source, 'users');
  const has = (value: unknown, key: string): boolean => value instanceof Object && key in value;
  if (Array.isArray(outline) && has(outline[0], 'realm'))
    throw new InputError(
      `${source.name}: this holds a list of Keycloak realms. Export one, with --realm NAME.`,
    );
  if (!has(outline, 'realm')) {
    throw new InputError(
      `${source.name}: this is JSON, but neither a Keycloak realm export nor Django's dumpdata. ` +
        'For a file that "sso-server export" wrote, use "sso-server apply". Otherwise make a CSV file of it.',
    );
  }
  return { realm: shaped(realm, outline, `${source.name}: `), users: items };
}
