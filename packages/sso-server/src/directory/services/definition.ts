// A service as `apply` files, the API and the database hold it.
import { z } from 'zod';
import { attributeNameProblem } from './attribute-names.js';
import { serviceIcon } from './icon.js';
import { claimNameProblem, oidcClient } from './oidc-client.js';
import { patternProblem } from './pattern.js';
import { samlProvider } from './saml-provider.js';
import { registeredUrlProblem } from './service-url.js';
import { acceptsWay, upstreamWay, ways } from './ways.js';

function checked(problemOf: (text: string) => string | undefined): z.ZodString {
  return z.string().superRefine((text, context) => {
    const message = problemOf(text);
    if (message !== undefined) context.addIssue({ code: 'custom', message });
  });
}

const url = checked(registeredUrlProblem);
const pattern = checked(patternProblem);
const name = z.string().min(1).max(256);

const logoutUrl = checked((text) => registeredUrlProblem(text.replace(/\?[^#]*$/, '')));
const callbackUrl = url.refine((text) => /^https:/i.test(text), 'a proxy callback must be an https:// URL');

/** Attribute name to the values that satisfy it: exact strings, or patterns for the whole value. */
const attributeRule = z.strictObject({
  match: z.enum(['all', 'any']).optional(),
  attributes: z
    .record(
      name,
      z.array(z.union([z.string(), z.strictObject({ pattern, ignoreCase: z.boolean().optional() })])).min(1),
    )
    .refine((attributes) => Object.keys(attributes).length > 0, 'name at least one attribute'),
});

/** Every part that is given must hold. */
const access = z.strictObject({
  roles: z.array(name).min(1, 'name at least one role, or leave "roles" out to admit everyone').optional(),
  require: attributeRule.optional(),
  reject: attributeRule.optional(),
});

/** The fields, each optional, as one entry of an `apply` file may give them. */
export const serviceFields = z.strictObject({
  url: url.optional(),
  /** For the whole URL, without its fragment. Start it with `(?i)` to ignore case. */
  pattern: pattern.optional(),
  /** Shown on the login page, in place of the name. */
  title: z.string().min(1).max(200).optional(),
  description: z.string().max(2000).optional(),
  /** Shown on the account page. */
  icon: serviceIcon.optional(),
  /** Attribute names, `roles` and `permissions` among them. `*` is every attribute of the user but those two. */
  release: z.array(name).optional(),
  /** Released attribute to the name, or names, under which this service gets it. */
  rename: z.record(name, z.union([name, z.array(name).min(1)])).optional(),
  /** Its first value is sent as the user name. Users without it are refused. */
  usernameAttribute: name.optional(),
  access: access.optional(),
  logoutUrl: logoutUrl.optional(),
  /** Proxying is off unless this lists the `pgtUrl`s that the service may use. */
  proxyCallbacks: z.array(z.union([callbackUrl, z.strictObject({ pattern })])).optional(),
  disabled: z.boolean().optional(),
  /** Ask for the password at every visit. */
  requireCredentials: z.boolean().optional(),
  requireSecondFactor: z.boolean().optional(),
  /** The ways of signing in that it accepts. Left out, it accepts all. */
  signInWith: ways.optional(),
  /** An upstream realm, to which people go without seeing the login page. */
  goStraightTo: name.optional(),
  /** Admit only a sign-in that resists phishing. */
  requirePasskey: z.boolean().optional(),
  /** False: no logout messages at all. */
  singleLogout: z.boolean().optional(),
  /** False: no logout message when only the user's rights change. */
  liveRevocation: z.boolean().optional(),
  oidc: oidcClient.optional(),
  saml: samlProvider.optional(),
  /** A reverse proxy may ask about each request to its `url`. */
  forwardAuth: z.boolean().optional(),
});

export type ServiceDefinition = z.infer<typeof serviceFields>;
export type AttributeRule = z.infer<typeof attributeRule>;

export function releasedNames(definition: ServiceDefinition, attribute: string): string[] {
  const { rename = {} } = definition;
  return Object.hasOwn(rename, attribute) ? [rename[attribute] ?? []].flat() : [attribute];
}

/** CAS finds a service by its URL. The other protocols' services need none. */
function speaksCas({ url, pattern }: ServiceDefinition): boolean {
  return url !== undefined || pattern !== undefined;
}

/** Why an attribute cannot go by this name in one of the protocols that the service speaks. */
export function releasedNameProblem(definition: ServiceDefinition, name: string): string | undefined {
  return (
    (speaksCas(definition) || name === '__proto__' ? attributeNameProblem(name) : undefined) ??
    (definition.oidc && claimNameProblem(name))
  );
}

/** A whole service: the fields, and the rules between them. */
export const serviceDefinition = serviceFields.superRefine((definition, context) => {
  const report = (path: (string | number)[], message: string): void =>
    context.addIssue({ code: 'custom', path, message });
  const { release = [], rename = {} } = definition;

  if (definition.url !== undefined && definition.pattern !== undefined) {
    report(['url'], 'give either "url" or "pattern"');
  }
  if (!speaksCas(definition) && !definition.oidc && !definition.saml) {
    report(['url'], 'give either "url" or "pattern", or for OpenID Connect "oidc", or for SAML "saml"');
  }
  if (definition.forwardAuth && definition.url === undefined) {
    report(['forwardAuth'], 'give "url" too: people return there after they sign in');
  }
  if (
    definition.goStraightTo !== undefined &&
    !acceptsWay(definition, upstreamWay(definition.goStraightTo))
  ) {
    report(['goStraightTo'], `add ${upstreamWay(definition.goStraightTo)} to "signInWith"`);
  }
  for (const attribute of Object.keys(rename)) {
    if (!release.includes(attribute) && !release.includes('*')) {
      report(['rename', attribute], `"${attribute}" is not released: add it to "release"`);
    }
  }
  for (const attribute of new Set([...release, ...Object.keys(rename)])) {
    if (attribute === '*') continue;
    for (const released of releasedNames(definition, attribute)) {
      const problem = releasedNameProblem(definition, released);
      if (problem === undefined) continue;
      const path = released === attribute ? ['release', release.indexOf(attribute)] : ['rename', attribute];
      report(path, `"${released}" ${problem}: give it another name under "rename"`);
    }
  }
});
