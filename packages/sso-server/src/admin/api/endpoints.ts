// Every route of the API, and the operation behind it.
import { z } from 'zod';
import { listTokens, revokeToken, tokenView } from '../api-tokens.js';
import { auditFilter, auditQuery, auditView, exportAudit, listAudit } from '../audit.js';
import { getHealth, healthView } from '../health/health.js';
import { listLogouts, logoutList, logoutQuery, retryLogout } from '../logouts.js';
import { exportOutReport } from '../out/export.js';
import { getOutReport, outQuery, outReport } from '../out/report.js';
import { confirmVanished, forgetEntryIds, listRealms, realmView } from '../realms.js';
import { paging, searching, versioned } from '../records.js';
import { holderList, listAdministrators } from '../rights-holders.js';
import * as roles from '../roles.js';
import {
  madeSecret,
  makeClientSecret,
  retireClientSecret,
  secretRetirement,
} from '../services/client-secrets.js';
import { connectionView, getConnection } from '../services/connection.js';
import { serviceTest, serviceTestQuery, testService } from '../services/service-test.js';
import * as services from '../services/services.js';
import * as sessions from '../sessions.js';
import { diagnoseUser, diagnosisView } from '../users/diagnosis.js';
import { linkList, listLinks, oneLink, removeLink } from '../users/links.js';
import { listPasskeys, onePasskey, passkeyList, removePasskey } from '../users/passkeys.js';
import { realmSearchQuery, realmSearchView, searchRealmUsers } from '../users/realm-search.js';
import { getRealmUser, realmUserView } from '../users/realm-user.js';
import { listedUser, listUsers, userQuery } from '../users/user-list.js';
import { getUser, userView } from '../users/user-queries.js';
import * as users from '../users/users.js';
import { type CollectionEndpoint, type Endpoint, pageOfSchema, type RecordEndpoint } from './endpoint.js';
import { PEOPLE_ENDPOINTS } from './people-endpoints.js';

interface Resource {
  noun: 'user' | 'role' | 'service';
  view: z.ZodType;
  list: [query: z.ZodObject, CollectionEndpoint['run'], item?: z.ZodType];
  create: [body: z.ZodObject, CollectionEndpoint['run']];
  get: RecordEndpoint['runOn'];
  update: [body: z.ZodObject, RecordEndpoint['runOn']];
  remove: RecordEndpoint['runOn'];
}

function resource({ noun, view: response, list, create, get, update, remove }: Resource): Endpoint[] {
  const all = { path: `/${noun}s`, response };
  const one = { path: `/${noun}s/:name`, response };
  const viewing = { method: 'get', right: `sso:${noun}s:view` } as const;
  const right = `sso:${noun}s:edit` as const;
  return [
    {
      ...all,
      ...viewing,
      summary: `List ${noun}s`,
      query: list[0],
      response: pageOfSchema(list[2] ?? response),
      run: list[1],
    },
    {
      ...all,
      method: 'post',
      right,
      summary: `Create a ${noun}`,
      body: create[0],
      creates: true,
      run: create[1],
    },
    { ...one, ...viewing, summary: `Show a ${noun}`, runOn: get },
    { ...one, method: 'patch', right, summary: `Change a ${noun}`, body: update[0], runOn: update[1] },
    { path: one.path, method: 'delete', right, summary: `Delete a ${noun}`, query: versioned, runOn: remove },
  ];
}

export const ENDPOINTS: Endpoint[] = [
  ...PEOPLE_ENDPOINTS,
  ...resource({
    noun: 'user',
    view: userView,
    list: [userQuery, listUsers, listedUser],
    create: [users.newUser, users.createUser],
    get: getUser,
    update: [users.userUpdate, users.updateUser],
    remove: users.deleteUser,
  }),
  {
    method: 'post',
    path: '/users/:name/unlock',
    summary: 'Unlock a user and forget their failed sign-ins',
    right: 'sso:users:edit',
    response: userView,
    runOn: users.unlockUser,
  },
  {
    method: 'delete',
    path: '/users/:name/totp',
    summary: "Remove a user's TOTP, passkeys and recovery codes",
    right: 'sso:users:edit',
    response: userView,
    runOn: users.resetSecondFactor,
  },
  {
    method: 'get',
    path: '/users/:name/passkeys',
    summary: "List a user's passkeys",
    right: 'sso:users:view',
    response: passkeyList,
    runOn: listPasskeys,
  },
  {
    method: 'delete',
    path: '/users/:name/passkeys',
    summary: "Remove one of a user's passkeys",
    right: 'sso:users:edit',
    query: onePasskey,
    response: userView,
    runOn: removePasskey,
  },
  {
    method: 'get',
    path: '/users/:name/links',
    summary: "List a user's links to other providers",
    right: 'sso:users:view',
    response: linkList,
    runOn: listLinks,
  },
  {
    method: 'delete',
    path: '/users/:name/links',
    summary: "Remove a user's link to one provider",
    right: 'sso:users:edit',
    query: oneLink,
    response: userView,
    runOn: removeLink,
  },
  {
    method: 'get',
    path: '/users/:name/realm',
    summary: 'Show what an outside realm says of a person now, also before their first sign-in',
    right: 'sso:users:view',
    response: realmUserView,
    runOn: getRealmUser,
  },
  {
    method: 'get',
    path: '/users/:name/diagnosis',
    summary: 'Show what stands in the way of a sign-in, and the recent sign-ins and refusals',
    right: 'sso:users:view',
    response: diagnosisView,
    runOn: (context, admin, name) => diagnoseUser(context, admin, name),
  },
  {
    method: 'get',
    path: '/realm-users',
    summary: 'Search the outside realms for people who have never signed in',
    right: 'sso:users:view',
    query: realmSearchQuery,
    response: realmSearchView,
    run: searchRealmUsers,
  },
  {
    method: 'get',
    path: '/health',
    summary: 'Check the stores, background jobs, realms, providers and mail server',
    right: 'sso:users:view',
    response: healthView,
    run: (context, admin) => getHealth(context, admin),
  },
  {
    method: 'get',
    path: '/administrators',
    summary: 'List who has rights in Hallpass itself, and why',
    right: 'sso:users:view',
    response: holderList,
    run: listAdministrators,
  },
  {
    method: 'get',
    path: '/realms',
    summary: 'List the outside realms, each with its last round',
    right: 'sso:users:view',
    response: z.object({ items: z.array(realmView) }),
    run: listRealms,
  },
  {
    method: 'post',
    path: '/realms/:name/confirm',
    summary: 'Confirm that the users who vanished at once have left. Only for a full administrator',
    right: 'sso:users:edit',
    response: z.object({ changed: z.int() }),
    runOn: confirmVanished,
  },
  {
    method: 'post',
    path: '/realms/:name/forget-ids',
    summary: "Take a directory's new entries for the same people. Only for a full administrator",
    right: 'sso:users:edit',
    response: z.object({ changed: z.int() }),
    runOn: forgetEntryIds,
  },
  ...resource({
    noun: 'role',
    view: roles.roleView,
    list: [searching, roles.listRoles],
    create: [roles.newRole, roles.createRole],
    get: roles.getRole,
    update: [roles.roleUpdate, roles.updateRole],
    remove: roles.deleteRole,
  }),
  ...resource({
    noun: 'service',
    view: services.serviceView,
    list: [searching, services.listServices],
    create: [services.newService, services.createService],
    get: services.getService,
    update: [services.serviceUpdate, services.updateService],
    remove: services.deleteService,
  }),
  {
    method: 'get',
    path: '/services/:name/connection',
    summary: 'Show what to paste into an app, and how its connection has worked',
    right: 'sso:services:view',
    response: connectionView,
    runOn: getConnection,
  },
  {
    method: 'post',
    path: '/services/:name/secret',
    summary: 'Make a new secret for an OpenID Connect client',
    right: 'sso:services:edit',
    response: madeSecret,
    runOn: makeClientSecret,
  },
  {
    method: 'delete',
    path: '/services/:name/secret',
    summary: "Retire one of a client's two secrets",
    right: 'sso:services:edit',
    query: secretRetirement,
    runOn: retireClientSecret,
  },
  {
    method: 'get',
    path: '/service-test',
    summary: 'Show which service a URL belongs to, and what it would be told of a user',
    right: 'sso:services:view',
    query: serviceTestQuery,
    response: serviceTest,
    run: testService,
  },
  {
    method: 'get',
    path: '/sessions',
    summary: 'List live sessions',
    right: 'sso:sessions:view',
    query: sessions.sessionQuery,
    response: pageOfSchema(sessions.sessionView),
    run: sessions.listSessions,
  },
  {
    method: 'delete',
    path: '/sessions',
    summary: 'End all sessions of a user',
    right: 'sso:sessions:edit',
    query: sessions.userSessions,
    response: z.object({ ended: z.int() }),
    run: sessions.endUserSessions,
  },
  {
    method: 'get',
    path: '/sessions/:id',
    summary: 'Show a session',
    right: 'sso:sessions:view',
    response: sessions.sessionView,
    runOn: sessions.getSession,
  },
  {
    method: 'delete',
    path: '/sessions/:id',
    summary: 'End a session',
    right: 'sso:sessions:edit',
    runOn: sessions.endOneSession,
  },
  {
    method: 'get',
    path: '/logouts',
    summary: 'List logout messages that have not arrived',
    right: 'sso:sessions:view',
    query: logoutQuery,
    response: logoutList,
    run: listLogouts,
  },
  {
    method: 'post',
    path: '/logouts/:id/retry',
    summary: 'Send a logout message again',
    right: 'sso:sessions:edit',
    runOn: retryLogout,
  },
  {
    method: 'get',
    path: '/out',
    summary: 'Show each app that a user was in, and whether it has confirmed their logout',
    right: 'sso:sessions:view',
    query: outQuery,
    response: outReport,
    run: getOutReport,
  },
  {
    method: 'get',
    path: '/out.csv',
    summary: 'Export each app that a user was in, and whether it has confirmed their logout',
    right: 'sso:sessions:view',
    query: outQuery,
    response: 'text/csv',
    run: exportOutReport,
  },
  {
    method: 'get',
    path: '/audit',
    summary: 'List audit events, newest first',
    right: 'sso:audit:view',
    query: auditQuery,
    response: pageOfSchema(auditView),
    run: listAudit,
  },
  {
    method: 'get',
    path: '/audit.csv',
    summary: 'Export audit events',
    right: 'sso:audit:view',
    query: auditFilter,
    response: 'text/csv',
    run: exportAudit,
  },
  {
    method: 'get',
    path: '/tokens',
    summary: 'List API tokens',
    right: 'sso:tokens:view',
    query: paging,
    response: pageOfSchema(tokenView),
    run: listTokens,
  },
  {
    method: 'delete',
    path: '/tokens/:name',
    summary: 'Revoke an API token',
    right: 'sso:tokens:edit',
    runOn: revokeToken,
  },
];
