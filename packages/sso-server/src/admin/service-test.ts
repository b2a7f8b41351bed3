// Shows what a login would do with a URL and a user: which service matches, why, and what it would be told.
import { z } from 'zod';
import { userKey } from '../accounts/account.js';
import { printable } from '../directory/names.js';
import { done, type Outcome, refuse } from '../directory/outcome.js';
import { validate } from '../directory/validate.js';
import { admit } from '../services/admission.js';
import { releasedNames } from '../services/definition.js';
import type { Service } from '../services/registry.js';
import { parseServiceUrl } from '../services/service-url.js';
import { type AdminContext, type Administrator, lacking } from './administrator.js';

export const serviceTestQuery = z.strictObject({
  url: z.string().trim().min(1).max(8192),
  user: printable.optional().describe('Needs `sso:users:view` too.'),
});

const verdict = z.object({
  admitted: z.boolean(),
  objection: z.string().optional(),
  needsSecondFactor: z.boolean().optional(),
  username: z.string().optional(),
  attributes: z.record(z.string(), z.array(z.string()).readonly()).readonly().optional(),
  withheld: z
    .array(z.string())
    .optional()
    .describe('Attributes that `*` cannot release under their names. Rename them.'),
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
  const service = context.registry.match(url)?.service;
  if (!service) return done({ service: null, usable: false, why: whyNone(url) });
  const match = { service: service.name, usable: !service.disabled, why: whyThis(service) };
  if (!user) return done(match);

  const account = await context.accounts.find(userKey(user));
  if (!account) {
    return refuse(
      'not-found',
      `There is no user "${user}". Users of outside realms appear after their first sign-in.`,
      ['user'],
    );
  }
  const admission = admit(service, account, true);
  if (!admission.ok) return done({ ...match, user: { admitted: false, objection: admission.detail } });
  const needsSecondFactor = !admit(service, account, false).ok;
  const withheld = Object.keys(service.release?.includes('*') ? account.attributes : {}).filter((name) =>
    releasedNames(service, name).some((sentAs) => !Object.hasOwn(admission.release.attributes, sentAs)),
  );
  return done({ ...match, user: { admitted: true, needsSecondFactor, ...admission.release, withheld } });
}

function whyNone(url: string): string {
  return parseServiceUrl(url)
    ? 'No registered URL has this origin and a path above this one, and no pattern matches the whole URL.'
    : 'This is not a plain http:// or https:// URL (with no user name, "\\" or ".."), and no pattern admits it.';
}

function whyThis({ url, pattern, disabled }: Service): string {
  const reason = url
    ? `${url} is the longest registered URL that covers it.`
    : `No registered URL covers it, and ${pattern} is the first pattern that matches.`;
  return disabled ? `${reason} The service is disabled.` : reason;
}
