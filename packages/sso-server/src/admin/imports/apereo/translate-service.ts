// Translates one Apereo service. Anything that might have been a rule, and cannot be kept, is a refusal.
import {
  type ServiceDefinition,
  serviceDefinition,
  serviceFields,
} from '../../../directory/services/definition.js';
import { accessRules } from './access-rules.js';
import type { Findings } from './findings.js';
import { isOauthService, oidcRules, withoutClientKeys } from './oidc-rules.js';
import { type Fields, isFields, type RegistryEntry } from './registry-files.js';
import { releaseRules } from './release-rules.js';
import { isSamlService, samlRules, withoutSamlKeys } from './saml-rules.js';
import { classOf, isBlank, parseSection, text, words } from './sections.js';
import { proxyRules, urlPattern, warnOfOpenHost } from './url-rules.js';

export interface TranslatedService extends Findings {
  /** Undefined if the entry covers no CAS URL and names no client. With refusals, only its pattern may be used. */
  definition: ServiceDefinition | undefined;
}

const CAS_CLASSES = ['', 'CasRegisteredService', 'RegexRegisteredService', 'RegisteredServiceImpl'];
const OTHER_PROTOCOLS = /^WSFederationRegisteredService$/;

const TRANSLATED = words(`@class id name description serviceId evaluationOrder matchingStrategy accessStrategy
  expirationPolicy authenticationPolicy requiredHandlers multifactorPolicy singleSignOnParticipationPolicy
  attributeReleasePolicy usernameAttributeProvider proxyPolicy logoutType logoutUrl`);

/** These have no say in who gets in. */
const LEFT_OUT =
  words(`theme logo locale informationUrl privacyUrl redirectUrl responseType properties contacts
  publicKey supportedProtocols acceptableUsagePolicy webflowInterruptPolicy passwordlessPolicy surrogatePolicy
  serviceTicketExpirationPolicy proxyTicketExpirationPolicy proxyGrantingTicketExpirationPolicy
  ticketGrantingTicketExpirationPolicy`);

const UNKEPT: Fields = {
  templateName: 'the template may hold access rules. Copy them into this file',
  environments: 'Hallpass has no environments. Remove the key if the service belongs in this one',
};

/** The paths of inline scripts, script files and scripted classes. */
function scriptsIn(value: unknown, path: string): string[] {
  if (typeof value === 'string') {
    const script = path.endsWith('@class') ? /Groovy|Scripted/ : /^\s*groovy\s*\{|^(?:file|classpath):|\$\{/;
    return script.test(value) ? [path.replace(/\.@class$/, '')] : [];
  }
  if (!isFields(value) && !Array.isArray(value)) return [];
  return Object.entries(value).flatMap(([key, inner]) => scriptsIn(inner, `${path}.${key}`));
}

function checkKeys(fields: Fields, findings: Findings): void {
  const given = Object.keys(fields).filter((key) => !isBlank(fields[key]));
  const leftOut = given.filter((key) => LEFT_OUT.includes(key));
  if (leftOut.length > 0) findings.warnings.push(`left out: ${leftOut.join(', ')}`);

  for (const [key, value] of Object.entries(fields)) {
    if (TRANSLATED.includes(key)) {
      const scripts = key === 'name' || key === 'description' ? [] : scriptsIn(value, key);
      findings.refusals.push(...scripts.map((path) => `${path}: Hallpass runs no scripts`));
    } else if (Object.hasOwn(UNKEPT, key)) {
      if (given.includes(key)) findings.refusals.push(`${key}: ${UNKEPT[key]}`);
    } else if (!LEFT_OUT.includes(key)) {
      findings.refusals.push(`${key}: Hallpass does not know this key. Remove it if it is no access rule`);
    }
  }
}

function logoutRules(fields: Fields, findings: Findings): ServiceDefinition {
  const type = String(fields.logoutType ?? 'BACK_CHANNEL').toUpperCase();
  if (type === 'NONE') return { singleLogout: false };
  if (type !== 'BACK_CHANNEL')
    findings.warnings.push(`logoutType ${type}: messages are posted by the server instead`);
  if (isBlank(fields.logoutUrl)) return {};

  const [first, ...others] = String(fields.logoutUrl)
    .trim()
    .split(/,\s*(?=https?:)/)
    .map((url) => url.trimEnd());
  if (others.length > 0)
    findings.warnings.push(`logoutUrl: only the first URL is kept, not ${others.join(', ')}`);
  const logoutUrl = parseSection(serviceFields.shape.logoutUrl, 'logoutUrl', first, findings.warnings);
  return logoutUrl ? { logoutUrl } : {};
}

function labels(fields: Fields): ServiceDefinition {
  const title = text
    .safeParse(fields.name)
    .data?.replace(/\p{Cc}+/gu, ' ')
    .trim()
    .slice(0, 200);
  const description = text.safeParse(fields.description).data?.trim().slice(0, 2000);
  return { ...(title && { title }), ...(description && { description }) };
}

function translateClient(fields: Fields, findings: Findings): TranslatedService {
  if (isBlank(fields.clientId)) {
    // A file that could not be parsed shows no clientId either, and has its refusal already.
    const refusals = findings.refusals.length > 0 ? findings.refusals : ['it has no clientId'];
    return { definition: undefined, refusals, warnings: [] };
  }
  checkKeys(withoutClientKeys(fields), findings);
  const definition = { ...labels(fields), ...accessRules(fields, findings), ...oidcRules(fields, findings) };
  parseSection(serviceDefinition, 'the translated service', definition, findings.refusals);
  return { ...findings, definition };
}

function translateSaml(
  fields: Fields,
  metadata: RegistryEntry['metadata'],
  findings: Findings,
): TranslatedService {
  if (!metadata?.ok) {
    const problem = metadata?.problems[0]?.message ?? 'the metadata was not read';
    return {
      definition: undefined,
      refusals: [...findings.refusals, `metadataLocation: ${problem}`],
      warnings: [],
    };
  }
  checkKeys(withoutSamlKeys(fields), findings);
  const definition = {
    ...labels(fields),
    ...accessRules(fields, findings),
    ...samlRules(fields, metadata.value, findings),
  };
  // Metadata that cannot be stored could not be stored in a closed service either.
  const isStorable = parseSection(
    serviceFields.shape.saml,
    'metadataLocation',
    metadata.value.sp,
    findings.refusals,
  );
  if (isStorable) parseSection(serviceDefinition, 'the translated service', definition, findings.refusals);
  return { ...findings, definition: isStorable && definition };
}

export function translateService({ fields, damage, metadata }: RegistryEntry): TranslatedService {
  const findings: Findings = { refusals: damage === undefined ? [] : [damage], warnings: [] };
  if (isOauthService(fields)) return translateClient(fields, findings);
  if (isSamlService(fields)) return translateSaml(fields, metadata, findings);
  const kind = classOf(fields);
  if (OTHER_PROTOCOLS.test(kind)) {
    return {
      definition: undefined,
      refusals: [`${kind}: Hallpass cannot import this kind of service`],
      warnings: [],
    };
  }
  const pattern = damage && fields.serviceId === undefined ? undefined : urlPattern(fields, findings);
  if (pattern === undefined) return { ...findings, definition: undefined };
  if (damage) return { ...findings, definition: { pattern, ...labels(fields) } };

  if (!CAS_CLASSES.includes(kind)) findings.refusals.push(`@class: Hallpass has nothing like ${kind}`);
  if (findings.refusals.length === 0) warnOfOpenHost('serviceId', pattern, findings);
  checkKeys(fields, findings);
  const definition = {
    pattern,
    ...labels(fields),
    ...accessRules(fields, findings),
    ...releaseRules(fields, findings),
    ...proxyRules(fields, findings),
    ...logoutRules(fields, findings),
  };
  parseSection(serviceDefinition, 'the translated service', definition, findings.refusals);
  return { ...findings, definition };
}
