// The `saml` field of a service: what makes it a SAML 2 service provider (SP).
import { X509Certificate } from 'node:crypto';
import { z } from 'zod';
import { registeredUrlProblem } from './service-url.js';

/** Each is tried in turn on a signed request. */
const MOST_CERTIFICATES = 8;

/** Stands for the salt before someone who may only view services. With the salt, they could tell whose a NameID is. */
export const HIDDEN_SALT = '********';

/** `text` is PEM, or only its base64. Undefined unless it holds one certificate, with an RSA key of a safe size. */
export function rsaCertificate(text: string): X509Certificate | undefined {
  if (text.split('-----BEGIN').length > 2) return undefined;
  try {
    const certificate = new X509Certificate(Buffer.from(text.replace(/-----[A-Z ]+-----/g, ''), 'base64'));
    const { asymmetricKeyType, asymmetricKeyDetails } = certificate.publicKey;
    const isSafe = asymmetricKeyType === 'rsa' && (asymmetricKeyDetails?.modulusLength ?? 0) >= 2048;
    return isSafe ? certificate : undefined;
  } catch {
    return undefined;
  }
}

const endpoint = z
  .string()
  .max(2000)
  .refine(
    (text) => /^[^\s#]+$/.test(text) && registeredUrlProblem(text.replace(/\?.*/, '')) === undefined,
    'write a whole http:// or https:// URL, with no user name, "*" or "#"',
  );
const certificates = z
  .array(z.string().refine(rsaCertificate, 'must be one certificate, with an RSA key of at least 2048 bits'))
  .max(MOST_CERTIFICATES);
const attributeName = z.string().min(1).max(256);

export const samlProvider = z
  .strictObject({
    /** Only ever given. It is read into the fields from `entityId` to `requireSignedRequests`. */
    metadata: z.string().optional(),
    /** Only ever given. It is fetched once, as the service is saved. */
    metadataUrl: endpoint.optional(),
    entityId: z
      .string()
      .max(1024)
      .regex(/^[^\s\p{Cc}]([^\p{Cc}]*[^\s\p{Cc}])?$/u, 'must be one line, with no space at either end')
      .optional(),
    /** Where responses may be posted. The first is the default. */
    acs: z.array(z.union([endpoint, z.strictObject({ url: endpoint, index: z.int().min(0) })])).optional(),
    signingCertificates: certificates.optional(),
    /** The first is used. */
    encryptionCertificates: certificates.optional(),
    /** Where the server sends logout messages. Without it, no logout reaches the SP. */
    soapLogoutUrl: endpoint.optional(),
    /** Where the browser takes the answer to the SP's own logout. */
    logoutResponseUrl: endpoint.optional(),
    logoutResponseBinding: z.enum(['redirect', 'post']).optional(),
    requireSignedRequests: z.boolean().optional(),
    allowSha1: z.boolean().optional(),
    /** The default is `both`. */
    sign: z.enum(['both', 'response', 'assertion']).optional(),
    /** The id of one of our keys, in place of the default one. */
    key: z.string().max(64).optional(),
    encrypt: z.boolean().optional(),
    cipher: z.enum(['aes256-gcm', 'aes128-gcm', 'aes256-cbc', 'aes128-cbc']).optional(),
    /** It wins over what a request asks for. */
    nameId: z.enum(['transient', 'persistent', 'emailAddress', 'unspecified']).optional(),
    /** Any NameID but a transient one is the user name that the service is told. */
    plainNameId: z.boolean().optional(),
    /** Persistent NameIDs are computed as Apereo CAS and Shibboleth do, from the user name and this. */
    persistentIdSalt: z
      .string()
      .min(1)
      .max(1024)
      .refine(
        (salt) => salt !== HIDDEN_SALT,
        'this only stands for the salt. Read the service with the permission sso:services:edit',
      )
      .optional(),
    /** Well-known attributes keep their own names, and get no `urn:oid:` ones. */
    plainAttributeNames: z.boolean().optional(),
    /** By the name that is sent, or `*` for all others: `uri`, `basic`, `unspecified`, or a format's URI. */
    attributeFormats: z
      .record(
        attributeName,
        z.string().regex(/^(uri|basic|unspecified|\S+:\S+)$/, 'write uri, basic, unspecified or a URI'),
      )
      .optional(),
    /** Attributes that are the same for every user. */
    constants: z.record(attributeName, z.union([z.string(), z.array(z.string()).min(1)])).optional(),
    idpInitiated: z.boolean().optional(),
    /** A request for a password is met by any sign-in. The assertion still says which it was. */
    anySignIn: z.boolean().optional(),
  })
  .superRefine((sp, context) => {
    const report = (field: string, message: string): void =>
      context.addIssue({ code: 'custom', path: [field], message });
    if (sp.metadata !== undefined && sp.metadataUrl !== undefined)
      report('metadataUrl', 'give either this or "metadata"');
    if (sp.plainNameId && sp.persistentIdSalt)
      report('plainNameId', 'give either this or "persistentIdSalt"');
    if (sp.metadata !== undefined || sp.metadataUrl !== undefined) return;
    if (sp.entityId === undefined)
      report('entityId', 'give "metadata", "metadataUrl", or "entityId" and "acs"');
    else if (!sp.acs?.length)
      report('acs', 'list at least one URL at which the app takes responses by HTTP-POST');
    if (sp.requireSignedRequests && !sp.signingCertificates?.length) {
      report('requireSignedRequests', 'give "signingCertificates" too, or metadata that holds a signing key');
    }
    if (sp.encrypt && !sp.encryptionCertificates?.length) {
      report('encrypt', 'give "encryptionCertificates" too, or metadata that holds an encryption key');
    }
  });

export type SamlProvider = z.infer<typeof samlProvider>;

/** For the audit log and for reports. The salt is secret, the certificates are long, and a URL's query may hold a key. */
export function changedProviderFields(before: SamlProvider | undefined, after: SamlProvider): string[] {
  return (Object.keys({ ...before, ...after }) as (keyof SamlProvider)[]).flatMap((field) => {
    const value = JSON.stringify(after[field]);
    if (value === JSON.stringify(before?.[field])) return [];
    if (value === undefined) return `saml.${field} removed`;
    return /Salt|Certificates|Url/.test(field) ? `saml.${field}` : `saml.${field}: ${value}`;
  });
}
