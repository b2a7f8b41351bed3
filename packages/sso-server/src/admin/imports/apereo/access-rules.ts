// Who could enter an Apereo service, and how they had to sign in. Where Hallpass must differ, it is stricter.
import { z } from 'zod';
import type { AttributeRule, ServiceDefinition } from '../../../directory/services/definition.js';
import { warnOfSpelling } from './attribute-case.js';
import type { Findings } from './findings.js';
import { anywhere, quote, translatePattern, usesUnsupported } from './java-pattern.js';
import type { Fields } from './registry-files.js';
import { blank, flag, ignored, isBlank, ofClass, parseSection, texts } from './sections.js';

type TranslatedValue = AttributeRule['attributes'][string][number];

const NO_TIME_LIMITS = 'Hallpass has no time limits on a service';
const NO_HANDLERS = 'Hallpass cannot tie a service to one way of signing in';

const attributeValues = z
  .record(z.string(), texts.pipe(z.array(z.string()).min(1, 'it lists no value')))
  .default({});

const accessStrategy = ofClass(
  ['DefaultRegisteredServiceAccessStrategy', 'TimeBasedRegisteredServiceAccessStrategy'],
  {
    enabled: flag.default(true),
    ssoEnabled: flag.default(true),
    requireAllAttributes: flag.default(true),
    caseInsensitive: flag.default(false),
    requiredAttributes: attributeValues,
    rejectedAttributes: attributeValues,
    startingDateTime: blank(NO_TIME_LIMITS),
    endingDateTime: blank(NO_TIME_LIMITS),
    delegatedAuthenticationPolicy: ofClass(['DefaultRegisteredServiceDelegatedAuthenticationPolicy'], {
      exclusive: blank(NO_HANDLERS),
      allowedProviders: texts.default([]),
      permitUndefined: flag.default(true),
      selectionStrategy: ignored,
    }).optional(),
    unauthorizedRedirectUrl: ignored,
    order: ignored,
    zoneId: ignored,
  },
);

const expirationPolicy = ofClass(['DefaultRegisteredServiceExpirationPolicy'], {
  expirationDate: blank(NO_TIME_LIMITS),
  expired: ignored,
  deleteWhenExpired: ignored,
  notifyWhenDeleted: ignored,
  notifyWhenExpired: ignored,
});

const authenticationPolicy = ofClass(['DefaultRegisteredServiceAuthenticationPolicy'], {
  requiredAuthenticationHandlers: blank(NO_HANDLERS),
  excludedAuthenticationHandlers: blank(NO_HANDLERS),
  criteria: ofClass(
    ['Any', 'Allowed', 'Excluded'].map(
      (kind) =>
        `${kind}AuthenticationHandler${kind === 'Any' ? '' : 's'}RegisteredServiceAuthenticationPolicyCriteria`,
    ),
    { tryAll: blank(NO_HANDLERS) },
  ).optional(),
});

const multifactorPolicy = ofClass(['DefaultRegisteredServiceMultifactorPolicy'], {
  multifactorAuthenticationProviders: texts.default([]),
  forceExecution: blank('Hallpass asks for the second factor once in a session, not at every visit'),
  script: blank('Hallpass runs no scripts'),
  principalAttributeNameTrigger: ignored,
  principalAttributeValueToMatch: ignored,
  bypassEnabled: ignored,
  bypassTrustedDeviceEnabled: ignored,
  bypassPrincipalAttributeName: ignored,
  bypassPrincipalAttributeValue: ignored,
  bypassIfMissingPrincipalAttribute: ignored,
  failureMode: ignored,
  failOpen: ignored,
});

/** The two forms in which Apereo writes "take part in single sign-on as usual". */
const usualParticipation = ofClass(
  ['Default', 'Chaining'].map((kind) => `${kind}RegisteredServiceSingleSignOnParticipationPolicy`),
  { policies: z.tuple([]).optional(), createCookieOnRenewedAuthentication: ignored },
);

/**
 * Apereo looks for each value, as a regular expression, anywhere in the user's. To keep someone out, so does Hallpass.
 * To let someone in it takes the whole value, so that `admin` does not admit `not-admin`.
 */
function accepted(key: string, value: string, ignoreCase: boolean, findings: Findings): TranslatedValue {
  const translation = translatePattern(value);
  if (translation.kind === 'wider')
    findings.refusals.push(`${key}: "${value}" ${usesUnsupported(translation.feature)}`);
  // Apereo compares a value that is no regular expression as plain text.
  const pattern = translation.kind === 'exact' ? translation.pattern : quote(value);
  const options = ignoreCase ? { ignoreCase } : {};
  if (key.includes('.rejectedAttributes.')) return { pattern: anywhere(pattern), ...options };

  if (translation.kind === 'exact' && !/^(?:\^|\.[*+])(?:.*(?:\$|\.[*+]))?$/s.test(value)) {
    findings.warnings.push(
      `${key}: "${value}" must now match a whole value; Apereo also took one that only held it`,
    );
  }
  return value === '' || (pattern === quote(value) && !ignoreCase) ? value : { pattern, ...options };
}

function strategyRules(fields: Fields, findings: Findings): ServiceDefinition {
  const strategy = parseSection(accessStrategy, 'accessStrategy', fields.accessStrategy, findings.refusals);
  if (strategy === undefined) return {};
  const { requireAllAttributes, caseInsensitive } = strategy;

  function rule(key: 'requiredAttributes' | 'rejectedAttributes'): AttributeRule | undefined {
    const entries = Object.entries(strategy?.[key] ?? {}).map(
      ([name, values]): [string, TranslatedValue[]] => [
        name,
        values.map((value) => accepted(`accessStrategy.${key}.${name}`, value, caseInsensitive, findings)),
      ],
    );
    if (entries.length === 0) return undefined;
    // Older releases of Apereo refuse a user for any one rejected value, even with requireAllAttributes.
    const needsAll = requireAllAttributes && (key === 'requiredAttributes' || entries.length === 1);
    return { match: needsAll ? 'all' : 'any', attributes: Object.fromEntries(entries) };
  }

  const [require, reject] = [rule('requiredAttributes'), rule('rejectedAttributes')];
  if (reject) {
    const names = Object.keys(reject.attributes).join(', ');
    findings.warnings.push(
      `accessStrategy.rejectedAttributes keeps out only users who have ${names} in Hallpass too`,
    );
  }
  if (reject?.match === 'any' && requireAllAttributes) {
    findings.warnings.push(
      'accessStrategy.rejectedAttributes: any one of them now keeps a user out; for all together, set "match: all"',
    );
  }
  const { allowedProviders = [], permitUndefined = true } = strategy.delegatedAuthenticationPolicy ?? {};
  if (allowedProviders.length > 0 || !permitUndefined) {
    findings.warnings.push(
      `accessStrategy.delegatedAuthenticationPolicy is left out: Apereo took ${allowedProviders.join(' or ') || 'no outside provider'} ` +
        'for this service, and Hallpass takes users of every realm. To keep some out, set "signInWith" or add an "access" rule',
    );
  }
  for (const name of Object.keys({ ...require?.attributes, ...reject?.attributes }))
    warnOfSpelling('accessStrategy', name, findings);
  if (!isBlank(strategy.unauthorizedRedirectUrl)) {
    findings.warnings.push(
      "accessStrategy.unauthorizedRedirectUrl is left out: refused users see Hallpass's own page",
    );
  }
  return {
    ...((require || reject) && { access: { ...(require && { require }), ...(reject && { reject }) } }),
    ...(!strategy.enabled && { disabled: true }),
    ...(!strategy.ssoEnabled && { requireCredentials: true }),
  };
}

function secondFactorRules(fields: Fields, findings: Findings): ServiceDefinition {
  const policy = parseSection(
    multifactorPolicy,
    'multifactorPolicy',
    fields.multifactorPolicy,
    findings.refusals,
  );
  const providers = policy?.multifactorAuthenticationProviders ?? [];
  if (providers.length === 0 && isBlank(policy?.principalAttributeNameTrigger)) return {};
  findings.warnings.push(
    `multifactorPolicy: every user now needs a TOTP code, in place of ${providers.join(' or ') || 'their provider'}, with no bypass`,
  );
  return { requireSecondFactor: true };
}

function participationRules(fields: Fields, findings: Findings): ServiceDefinition {
  if (usualParticipation.safeParse(fields.singleSignOnParticipationPolicy ?? {}).success) return {};
  findings.warnings.push('singleSignOnParticipationPolicy: the password is now asked for at every visit');
  return { requireCredentials: true };
}

export function accessRules(fields: Fields, findings: Findings): ServiceDefinition {
  parseSection(expirationPolicy, 'expirationPolicy', fields.expirationPolicy, findings.refusals);
  parseSection(authenticationPolicy, 'authenticationPolicy', fields.authenticationPolicy, findings.refusals);
  if (!isBlank(fields.requiredHandlers)) findings.refusals.push(`requiredHandlers: ${NO_HANDLERS}`);
  return {
    ...strategyRules(fields, findings),
    ...secondFactorRules(fields, findings),
    ...participationRules(fields, findings),
  };
}
