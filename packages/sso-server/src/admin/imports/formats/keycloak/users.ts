// The users of a Keycloak realm export. Whatever cannot be carried over is reported.
import { z } from 'zod';
import { userEntry } from '../../../../directory/records/fields.js';
import type { ImportedUser, UsersFile } from '../../batch.js';
import { HOLDS_SECRET } from '../../column-warnings.js';
import { folded } from '../../columns.js';
import { gatherUsers, LOST_SECOND_FACTOR, type UserGatherer } from '../../gather-users.js';
import type { UsersFileOptions } from '../../users-file.js';
import { shaped } from '../json-list.js';
import type { ImportSource } from '../read-users.js';
import { keycloakCredential, keycloakPassword, keycloakTotpSecret } from './credentials.js';
import {
  isBuiltInClient,
  keycloakAttributes,
  nameList,
  namesByClient,
  type RealmExport,
  readRealmExport,
} from './realm-export.js';
import { rolesReader } from './roles.js';

const keycloakUser = z.object({
  id: userEntry.shape.id,
  username: z.string(),
  // Keycloak's own import disables a user who has no such key.
  enabled: z.boolean().default(false),
  email: z.string().nullish(),
  emailVerified: z.boolean().nullish(),
  firstName: z.string().nullish(),
  lastName: z.string().nullish(),
  attributes: keycloakAttributes,
  totp: z.boolean().nullish(),
  credentials: z.array(keycloakCredential).default([]),
  requiredActions: nameList,
  realmRoles: nameList,
  clientRoles: namesByClient,
  groups: nameList,
  serviceAccountClientId: z.string().nullish(),
  federationLink: z.string().nullish(),
  federatedIdentities: z.array(z.unknown()).default([]),
});

type KeycloakUser = z.output<typeof keycloakUser>;

const NO_USERS =
  'there are no users in it. The admin console\'s "Partial export" leaves them out: run kc.sh export --users same_file';

function secondFactorOf(
  user: KeycloakUser,
  { note }: UserGatherer,
): Pick<ImportedUser, 'totpSecret' | 'requireSecondFactor'> {
  const factors = user.credentials.filter(({ type }) => !/^password(?:-history)?$/.test(type));
  const totpSecret = factors.map(keycloakTotpSecret).find(Boolean);
  if (totpSecret) {
    if (factors.length > 1)
      note('these users keep one authenticator app, and lose their other second factors', user.username);
    return { totpSecret };
  }
  const hadOne = factors.length > 0 || user.totp;
  if (hadOne) note(LOST_SECOND_FACTOR, user.username);
  const mustEnrol = user.requiredActions.some((action) =>
    /^(?:CONFIGURE_TOTP|webauthn-register)$/.test(action),
  );
  return { requireSecondFactor: hadOne || mustEnrol || undefined };
}

function attributesOfUser(user: KeycloakUser, { note }: UserGatherer): ImportedUser['attributes'] {
  const values = (value: string | null | undefined): string[] => (value ? [value] : []);
  const own = Object.entries(user.attributes).filter(([name]) => {
    const isSecret = HOLDS_SECRET.test(folded(name));
    if (isSecret) note('these attributes seem to hold secrets, and are left out', name);
    return !isSecret;
  });
  const attributes = Object.fromEntries(own);
  for (const [name, value] of [
    ['mail', user.email],
    ['givenName', user.firstName],
    ['sn', user.lastName],
  ] as const)
    if (value || !attributes[name]) attributes[name] = values(value);
  return attributes;
}

function mustChangePassword({ requiredActions, credentials }: KeycloakUser): boolean {
  return requiredActions.includes('UPDATE_PASSWORD') || credentials.some(({ temporary }) => temporary);
}

function noteLeftOut(user: KeycloakUser, { note }: UserGatherer): void {
  const { username, requiredActions } = user;
  for (const action of requiredActions)
    if (!/^(?:UPDATE_PASSWORD|CONFIGURE_TOTP|webauthn-register)$/.test(action))
      note('these required actions are left out', action);
  if (user.email && user.emailVerified === false)
    note('Keycloak had not verified the mail address of these users, and Hallpass trusts it', username);
  if (user.federationLink)
    note('these users came from a directory, which keeps their passwords. Set it up as a realm', username);
  if (user.federatedIdentities.length > 0) note('the links to other providers are left out for', username);
}

function noteRealm({ realm }: RealmExport, { note }: UserGatherer): void {
  if (!realm.enabled) note('the realm is disabled, so all its users are too', realm.realm);
  for (const { clientId } of realm.clients)
    if (!isBuiltInClient(clientId)) note('this command leaves out the clients', clientId);
  for (const { alias } of realm.identityProviders)
    note('these identity providers are left out. Set them up as realms', alias);
  if (realm.federatedUsers.length > 0)
    note(
      'the users that a storage provider keeps are left out. Their number is',
      String(realm.federatedUsers.length),
    );
}

export function readKeycloakUsers(source: ImportSource, { column }: UsersFileOptions): UsersFile {
  const realmExport = readRealmExport(source);
  const gatherer = gatherUsers(column);
  const rolesOf = rolesReader(realmExport, gatherer);
  noteRealm(realmExport, gatherer);
  if (realmExport.users.length === 0) gatherer.problem(1, NO_USERS);
  for (const item of realmExport.users) {
    gatherer.add(item.line, () => {
      const user = shaped(keycloakUser, item.parse());
      if (user.serviceAccountClientId) {
        gatherer.note('the service accounts of clients are left out', user.username);
        return undefined;
      }
      noteLeftOut(user, gatherer);
      return {
        username: user.username,
        id: user.id,
        ...keycloakPassword(user.credentials),
        temporaryPassword: mustChangePassword(user) || undefined,
        ...secondFactorOf(user, gatherer),
        roles: rolesOf(user),
        disabled: !(user.enabled && realmExport.realm.enabled) || undefined,
        attributes: attributesOfUser(user, gatherer),
      };
    });
  }
  return gatherer.finish();
}
