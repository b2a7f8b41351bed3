// What an Apereo service was told about a user. Where Hallpass must differ, it tells less.
import { z } from 'zod';
import { attributeNameProblem } from '../../../directory/services/attribute-names.js';
import type { ServiceDefinition } from '../../../directory/services/definition.js';
import { usualSpelling, warnOfSpelling } from './attribute-case.js';
import type { Findings } from './findings.js';
import { type Fields, isFields } from './registry-files.js';
import { blank, classOf, ignored, ofClass, parseSection, text, texts } from './sections.js';

/** An attribute, and the name under which it was sent. */
type Released = [attribute: string, sentAs: string];

const EVERYTHING = '*';
const NO_FILTERS = 'Hallpass cannot filter what it releases';
const NO_REWRITING = 'Hallpass cannot rewrite the user name';

const releasePolicy = ofClass(
  ['ReturnAllowed', 'ReturnMapped', 'ReturnAll', 'DenyAll', 'Chaining'].map(
    (kind) => `${kind}AttributeReleasePolicy`,
  ),
  {
    allowedAttributes: z
      .union([texts, z.record(z.string(), texts)], 'write a list or a map of names')
      .default([]),
    policies: z.array(z.unknown()).default([]),
    excludedAttributes: blank(NO_FILTERS),
    attributeFilter: z.never(NO_FILTERS).optional(),
    authorizedToReleaseCredentialPassword: blank('Hallpass never releases a password'),
    authorizedToReleaseProxyGrantingTicket: blank('Hallpass sends proxy-granting tickets only to a callback'),
    principalIdAttribute: blank('Hallpass cannot release the user name as an attribute'),
    consentPolicy: ignored,
    principalAttributesRepository: ignored,
    authorizedToReleaseAuthenticationAttributes: ignored,
    excludeDefaultAttributes: ignored,
    mergingPolicy: ignored,
    order: ignored,
  },
);

const usernameProvider = ofClass(
  ['DefaultRegisteredServiceUsernameProvider', 'PrincipalAttributeRegisteredServiceUsernameProvider'],
  {
    usernameAttribute: text
      .refine((name) => !name.includes(','), 'Hallpass takes one attribute, not a list')
      .optional(),
    canonicalizationMode: text.default('NONE'),
    encryptUsername: blank(NO_REWRITING),
    scope: blank(NO_REWRITING),
    removePattern: blank(NO_REWRITING),
  },
);

function releasedBy(key: string, value: unknown, findings: Findings): Released[] {
  const problems: string[] = [];
  const policy = parseSection(releasePolicy, key, value, problems);
  findings.warnings.push(...problems.map((problem) => `${problem}. Nothing of this policy is released`));
  if (policy === undefined) return [];
  const { allowedAttributes: allowed, consentPolicy: consent } = policy;
  if (isFields(consent) && /^true$/i.test(String(consent.status ?? consent.enabled))) {
    findings.warnings.push(`${key}.consentPolicy is left out: Hallpass does not ask for consent`);
  }

  switch (classOf(value)) {
    case 'DenyAllAttributeReleasePolicy':
      return [];
    case 'ReturnAllAttributeReleasePolicy':
      return [[EVERYTHING, EVERYTHING]];
    case 'ChainingAttributeReleasePolicy':
      return policy.policies.flatMap((inner, index) =>
        releasedBy(`${key}.policies.${index}`, inner, findings),
      );
  }
  const released = Array.isArray(allowed)
    ? allowed.map((name): Released => [name, name])
    : Object.entries(allowed).flatMap(([name, names]) => names.map((sentAs): Released => [name, sentAs]));
  // To Apereo, "*" in a list is only an odd name.
  return released.filter(([name]) => name !== EVERYTHING);
}

function sendable([attribute, name]: Released, findings: Findings): Released[] {
  if (attribute === EVERYTHING) return [[attribute, name]];
  // This is how Apereo itself writes such names in a reply, so the app finds them where it did.
  const sentAs = /[:@]/.test(name) ? `_${Buffer.from(name).toString('hex')}` : name;
  const problem = attributeNameProblem(sentAs);
  if (problem === undefined) return [[attribute, sentAs]];
  findings.warnings.push(`attributeReleasePolicy: "${name}" is not released, as it ${problem}`);
  return [];
}

function attributeRules(released: Released[]): ServiceDefinition {
  const names = new Map<string, string[]>();
  for (const [attribute, sentAs] of released) {
    for (const source of [attribute, usualSpelling(attribute) ?? attribute])
      names.set(source, [...new Set([...(names.get(source) ?? []), sentAs])]);
  }
  const renamed = [...names]
    .map(([attribute, sentAs]) => [attribute, sentAs.length === 1 ? sentAs[0] : sentAs])
    .filter(([attribute, sentAs]) => attribute !== sentAs);
  return {
    ...(names.size > 0 && { release: [...names.keys()] }),
    ...(renamed.length > 0 && { rename: Object.fromEntries(renamed) }),
  };
}

/** Another user name could be another person's account in the app, so a provider that Hallpass lacks is a refusal. */
function usernameRules(fields: Fields, released: Released[], findings: Findings): ServiceDefinition {
  const key = 'usernameAttributeProvider';
  const provider = parseSection(usernameProvider, key, fields[key], findings.refusals);
  if (provider && provider.canonicalizationMode.toUpperCase() !== 'NONE') {
    findings.warnings.push(
      `${key}.canonicalizationMode is left out: the name is sent in the case in which it is stored`,
    );
  }
  if (!provider?.usernameAttribute) return {};
  const usernameAttribute = sourceOf(provider.usernameAttribute, fields, released, findings);
  warnOfSpelling(key, usernameAttribute, findings);
  findings.warnings.push(
    `${key}: a user who has no "${usernameAttribute}" is refused. Apereo sent their own user name, which could be another person's in the app`,
  );
  return { usernameAttribute };
}

/** Apereo looks for the user name among the released attributes first, under the names that they are sent as. */
function sourceOf(wanted: string, fields: Fields, released: Released[], findings: Findings): string {
  const sent = released.filter(([, sentAs]) => sentAs.toLowerCase() === wanted.toLowerCase());
  const sources = [...new Set(sent.map(([attribute]) => attribute))];
  if (sources.length > 1) {
    findings.refusals.push(
      `usernameAttributeProvider: ${sources.join(' and ')} are all released as "${wanted}", and Hallpass takes one attribute`,
    );
  }
  if (sources.length === 0 && mapsTo(fields.attributeReleasePolicy, wanted.toLowerCase())) {
    findings.refusals.push(
      `usernameAttributeProvider: "${wanted}" comes from a release policy that cannot be kept`,
    );
  }
  return sources[0] ?? wanted;
}

function mapsTo(policy: unknown, name: string): boolean {
  if (!isFields(policy)) return false;
  const { allowedAttributes: allowed, policies } = policy;
  if (Array.isArray(policies) && policies.some((inner) => mapsTo(inner, name))) return true;
  return (
    isFields(allowed) &&
    Object.values(allowed)
      .flat()
      .some((sentAs) => String(sentAs).toLowerCase() === name)
  );
}

/** SAML can send any name as it is written. */
export function releaseRules(
  fields: Fields,
  findings: Findings,
  names: 'as-elements' | 'as-written' = 'as-elements',
): ServiceDefinition {
  const released = releasedBy('attributeReleasePolicy', fields.attributeReleasePolicy, findings);
  const sent = names === 'as-written' ? released : released.flatMap((one) => sendable(one, findings));
  return { ...attributeRules(sent), ...usernameRules(fields, released, findings) };
}
