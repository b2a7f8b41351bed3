// Shows what a login would do with a URL and a user: which service matches, why, and what it would be told.
import { z } from 'zod';
import { type Account, userKey } from '../../directory/accounts/account.js';
import { done, type Outcome, refuse } from '../../directory/changes/outcome.js';
import { printable } from '../../directory/records/names.js';
import { validate } from '../../directory/records/validate.js';
import { admit } from '../../directory/services/admission.js';
import { BEST_ASSURANCE } from '../../directory/services/assurance.js';
import { releasedNames } from '../../directory/services/definition.js';
import { clientIdOf } from '../../directory/services/oidc-client.js';
import { isRegisteredUri } from '../../directory/services/redirect-uri.js';
import type { Service, ServiceIndex } from '../../directory/services/registry.js';
import { valuesOf } from '../../directory/services/release.js';
import { parseServiceUrl } from '../../directory/services/service-url.js';
import { type AdminContext, type Administrator, lacking } from '../administrator.js';

export const serviceTestQuery = z.strictObject({
  url: z.string().trim().min(1).max(8192),
  user: printable.optional().describe('Needs `sso:users:view` too.'),
});

const verdict = z.object({
  admitted: z.boolean(),
  objection: z.string().optional(),
  needsSecondFactor: z.boolean().optional(),
  needsPasskey: z.literal(true).optional(),
  username: z.string().optional(),
  attributes: z.record(z.string(), z.array(z.string()).readonly()).readonly().optional(),
  withheld: z
    .array(z.string())
    .optional()
    .describe('Attributes that `*` cannot release under their names. Rename them.'),
  unreleased: z.array(z.string()).optional().describe('What the user has, but `release` does not list.'),
  empty: z.array(z.string()).optional().describe('What `release` lists, but the user has no value for.'),
});

export const serviceTest = z.object({
  service: z.string().nullable(),
  usable: z.boolean().describe('False if no service matches, or the one that does is disabled.'),
  why: z.string(),
  user: verdict.optional(),
});

export type ServiceTest = z.output<typeof serviceTest>;

export async function testService(
  context: AdminContext,
  admin: Administrator,
  input: unknown,
): Promise<Outcome<ServiceTest>> {
  const query = lacking(admin, 'sso:services:view') ?? validate(serviceTestQuery, input);
  if (!query.ok) return query;
  const { url, user } = query.value;
  const refusal = user ? lacking(admin, 'sso:users:view') : undefined;
  if (refusal) return refusal;

  await context.changes.catchUp();
  const found = findService(context.registry, url);
  if (!found) return done({ service: null, usable: false, why: whyNone(url, context.registry.all()) });
  const { service } = found;
  const why = service.disabled ? `${found.why} The service is disabled.` : found.why;
  const match = { service: service.name, usable: !service.disabled, why };
  if (!user) return done(match);

  const account = await context.accounts.find(userKey(user));
  if (!account) {
    return refuse(
      'not-found',
      `There is no user "${user}". Users of outside realms appear after their first sign-in.`,
      ['user'],
    );
  }
  const admission = admit(service, account, BEST_ASSURANCE);
  if (!admission.ok) return done({ ...match, user: { admitted: false, objection: admission.detail } });
  const byOneFactor = admit(service, account, { secondFactor: false, isAnyWay: true });
  const needsSecondFactor = !byOneFactor.ok;
  const passkey = !byOneFactor.ok && byOneFactor.needsPasskey && { needsPasskey: byOneFactor.needsPasskey };
  const withheld = Object.keys(service.release?.includes('*') ? account.attributes : {}).filter((name) =>
    releasedNames(service, name).some((sentAs) => !Object.hasOwn(admission.release.attributes, sentAs)),
  );
  return done({
    ...match,
    user: {
      admitted: true,
      needsSecondFactor,
      ...passkey,
      ...admission.release,
      withheld,
      ...unsent(service, account),
    },
  });
}

/** A name that is registered exactly comes before a URL that merely covers the text. */
function findService(registry: ServiceIndex, text: string): { service: Service; why: string } | undefined {
  const client = registry.all().find(({ oidc }) => isRegisteredUri(oidc?.redirectUris, text));
  if (client) {
    return {
      service: client,
      why: `It is a redirect URI of the OpenID Connect client ${clientIdOf(client)}.`,
    };
  }
  const covering = registry.match(text)?.service;
  if (covering) return { service: covering, why: whyThis(covering) };
  const named = registry.byClientId(text);
  return named && { service: named, why: 'It is the id of an OpenID Connect client.' };
}

function unsent({ release = [] }: Service, account: Account): { unreleased: string[]; empty: string[] } {
  const hasValue = (name: string): boolean => valuesOf(account, name).length > 0;
  const needListing = [
    'roles',
    'permissions',
    ...(release.includes('*') ? [] : Object.keys(account.attributes)),
  ];
  return {
    unreleased: needListing.filter((name) => hasValue(name) && !release.includes(name)),
    empty: release.filter((name) => name !== '*' && !hasValue(name)),
  };
}

function whyNone(url: string, services: readonly Service[]): string {
  if (!parseServiceUrl(url)) {
    return 'This is not a plain http:// or https:// URL (with no user name, "\\" or ".."), and no pattern admits it.';
  }
  const reason =
    'No registered URL has this origin and a path above this one, and no pattern matches the whole URL.';
  const { origin } = new URL(url);
  const client = services.find(({ oidc }) =>
    oidc?.redirectUris.some((uri) => URL.parse(uri)?.origin === origin),
  );
  if (client) {
    return `${reason} A redirect URI must match exactly, and ${client.name} has ${client.oidc?.redirectUris.join(', ')}`;
  }
  const near = nearMiss(new URL(url), services);
  return near ? `${reason} The service ${near.name} is at ${near.url}` : reason;
}

/** A service on the same port, as `127.0.0.1` is for `localhost`, or else one on the same host. */
function nearMiss({ hostname, port }: URL, services: readonly Service[]): Service | undefined {
  const having = (part: 'hostname' | 'port', value: string): Service | undefined =>
    services.find(({ url = '' }) => value !== '' && URL.parse(url)?.[part] === value);
  return having('port', port) ?? having('hostname', hostname);
}

function whyThis({ url, pattern }: Service): string {
  return url
    ? `${url} is the longest registered URL that covers it.`
    : `No registered URL covers it, and ${pattern} is the first pattern that matches.`;
}
