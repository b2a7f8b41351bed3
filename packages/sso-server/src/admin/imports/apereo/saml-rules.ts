// The part of an Apereo service that makes it a SAML service provider.
import { z } from 'zod';
import type { ServiceDefinition } from '../../../directory/services/definition.js';
import { compilePattern } from '../../../directory/services/pattern.js';
import { type NameIdKind, nameIdKindOf } from '../../../directory/services/saml-names.js';
import type { SamlProvider } from '../../../directory/services/saml-provider.js';
import type { Findings } from './findings.js';
import { type Fields, type FoundMetadata, isFields } from './registry-files.js';
import { releaseRules } from './release-rules.js';
import { classOf, isBlank, ofClass, parseSection, text, words } from './sections.js';
import { urlPattern } from './url-rules.js';

const READ = words(
  `metadataLocation signAssertions signResponses encryptAssertions requiredNameIdFormat attributeNameFormats`,
);

/** These have no say in who gets in, or in what the app knows them by. */
const LEFT_OUT =
  words(`metadataExpirationDuration metadataMaxValidity metadataProxyLocation metadataCriteriaRoles metadataCriteriaDirection
  metadataCriteriaRemoveEmptyEntitiesDescriptors metadataCriteriaRemoveRolelessEntityDescriptors requireSignedRoot
  signUnsolicitedAuthnRequest signingCredentialType signLogoutResponse logoutResponseEnabled logoutResponseBinding skewAllowance
  attributeFriendlyNames attributeValueTypes encryptionOptional whiteListBlackListPrecedence encryptableAttributes
  skipGeneratingSubjectConfirmationNotBefore skipGeneratingSubjectConfirmationNameId skipGeneratingSubjectConfirmationAddress`);

/** The SP would be told something else than it is used to, or be trusted on other grounds. */
const UNKEPT =
  words(`metadataSignatureLocation metadataCriteriaPattern idpMetadataLocation issuerEntityId assertionAudiences nameIdQualifier
  serviceProviderNameIdQualifier requiredAuthenticationContextClass encryptAttributes subjectLocality`);
const TUNING = /^(skipGenerating|skipValidating|signingSignature|signingKey|signingCredential|encryption)/;

const anonymousProvider = ofClass(['AnonymousRegisteredServiceUsernameAttributeProvider'], {
  persistentIdGenerator: z.looseObject({
    '@class': z.literal(
      'ShibbolethCompatiblePersistentIdGenerator',
      'Hallpass has nothing like this generator',
    ),
    salt: text,
    attribute: text.optional(),
  }),
  canonicalizationMode: z.literal('NONE', 'Hallpass cannot rewrite the identifier').optional(),
  encryptUsername: z.literal(false).optional(),
});

export function isSamlService(fields: Fields): boolean {
  return classOf(fields) === 'SamlRegisteredService';
}

/** The keys that any kind of service may have. */
export function withoutSamlKeys(fields: Fields): Fields {
  const own = [...READ, ...LEFT_OUT, ...UNKEPT];
  return Object.fromEntries(
    Object.entries(fields).filter(([key]) => !own.includes(key) && !TUNING.test(key)),
  );
}

export function samlRules(
  fields: Fields,
  { sp, format }: FoundMetadata,
  findings: Findings,
): ServiceDefinition {
  checkSamlKeys(fields, sp, findings);
  const isAnonymous = classOf(fields.usernameAttributeProvider).startsWith('Anonymous');
  const released = releaseRules(
    isAnonymous ? { ...fields, usernameAttributeProvider: undefined } : fields,
    findings,
    'as-written',
  );
  const nameId = nameIdOf(String(fields.requiredNameIdFormat || (format ?? '')), findings);
  const generator = isAnonymous
    ? parseSection(
        anonymousProvider,
        'usernameAttributeProvider',
        fields.usernameAttributeProvider,
        findings.refusals,
      )?.persistentIdGenerator
    : undefined;
  if (isAnonymous && nameId !== 'persistent') {
    findings.refusals.push(
      'usernameAttributeProvider: an anonymous name can be kept only with the persistent requiredNameIdFormat',
    );
  }
  const isOn = (key: string, byDefault: boolean): boolean => /^true$/i.test(String(fields[key] ?? byDefault));
  const signsResponse = isOn('signResponses', true) || String(fields.signResponses) === 'UNDEFINED';
  const signsAssertion = isOn('signAssertions', false) || String(fields.signAssertions) === 'UNDEFINED';
  const saml: SamlProvider = {
    ...sp,
    sign: signsAssertion ? (signsResponse ? 'both' : 'assertion') : 'response',
    ...(isOn('encryptAssertions', false) && { encrypt: true }),
    ...(nameId && { nameId }),
    ...(generator ? { persistentIdSalt: generator.salt } : { plainNameId: true }),
    // An SP that has Apereo's metadata may sign with it, as Shibboleth does.
    ...(sp.signingCertificates && { allowSha1: true }),
    plainAttributeNames: true,
    attributeFormats: {
      '*': 'uri',
      ...(isFields(fields.attributeNameFormats) && (fields.attributeNameFormats as Record<string, string>)),
    },
    // Apereo allows it for every SP, and links in portals rely on that.
    idpInitiated: true,
  };
  return {
    ...released,
    ...(generator?.attribute && { usernameAttribute: generator.attribute }),
    ...(/^none$/i.test(String(fields.logoutType)) && { singleLogout: false }),
    saml,
  };
}

function nameIdOf(format: string, { refusals }: Findings): NameIdKind | undefined {
  const kind = nameIdKindOf(format);
  if (format !== '' && kind === undefined)
    refusals.push(`requiredNameIdFormat: Hallpass has nothing like ${format}`);
  return kind;
}

function checkSamlKeys(fields: Fields, sp: SamlProvider, findings: Findings): void {
  const { refusals, warnings } = findings;
  const given = Object.keys(fields).filter((key) => !isBlank(fields[key]));
  refusals.push(
    ...given.filter((key) => UNKEPT.includes(key)).map((key) => `${key}: Hallpass has nothing like it`),
  );
  const leftOut = given.filter((key) => LEFT_OUT.includes(key) || TUNING.test(key));
  if (leftOut.length > 0) warnings.push(`left out: ${leftOut.join(', ')}`);
  const pattern = urlPattern(fields, findings);
  if (pattern !== undefined && !compilePattern(pattern)(sp.entityId ?? '')) {
    refusals.push(`serviceId: it does not match ${sp.entityId}, the entity ID in the metadata`);
  }
  const lenience = sp.signingCertificates
    ? '"saml.idpInitiated" and "saml.allowSha1"'
    : '"saml.idpInitiated"';
  warnings.push(`it gets ${lenience}, as in Apereo. Clear what the app does not need`);
  if (sp.soapLogoutUrl === undefined)
    warnings.push('its metadata offers no logout by SOAP, so no logout reaches it');
}
