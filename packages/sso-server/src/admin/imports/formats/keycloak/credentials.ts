// A Keycloak user's password and second factors.
import { Secret } from 'otpauth';
import { z } from 'zod';
import { parseHash } from '../../../../directory/hashes/formats.js';
import { InputError } from '../../../../system/errors.js';
import { type ImportedPassword, passwordOf } from '../../password-cells.js';

const jsonText = z.string().transform((text, context): unknown => {
  try {
    return JSON.parse(text);
  } catch {
    context.addIssue({ code: 'custom', message: 'must hold JSON' });
    return z.NEVER;
  }
});

/** Before Keycloak 8 these stood in the credential itself, under partly other names. */
const details = z.object({
  value: z.string().nullish(),
  hashedSaltedValue: z.string().nullish(),
  salt: z.string().nullish(),
  algorithm: z.string().nullish(),
  hashIterations: z.int().nullish(),
  additionalParameters: z.record(z.string(), z.array(z.string())).nullish(),
  subType: z.string().nullish(),
  digits: z.int().nullish(),
  period: z.int().nullish(),
  secretEncoding: z.string().nullish(),
});

export const keycloakCredential = details.extend({
  type: z.string().transform((type) => type.normalize('NFKC').trim().toLowerCase()),
  temporary: z.boolean().nullish(),
  secretData: jsonText.pipe(details).optional(),
  credentialData: jsonText.pipe(details).optional(),
});

type KeycloakCredential = z.output<typeof keycloakCredential>;
type CredentialDetails = z.output<typeof details>;

function detailsOf(credential: KeycloakCredential): CredentialDetails {
  return Object.assign({}, credential, credential.secretData, credential.credentialData);
}

function hashText(
  { algorithm, hashIterations, additionalParameters, salt }: CredentialDetails,
  digest: string,
): string {
  const end = `${salt ?? ''}$${digest}`.replaceAll('=', '');
  if (/^pbkdf2(?:-sha(?:256|512))?$/.test(algorithm ?? '')) return `$${algorithm}$${hashIterations}$${end}`;
  if (algorithm === 'argon2') {
    const given = (name: string, usual: string): string => additionalParameters?.[name]?.[0] ?? usual;
    const version = given('version', '1.3') === '1.0' ? 16 : 19;
    return `$argon2${given('type', 'id')}$v=${version}$m=${given('memory', '7168')},t=${hashIterations},p=${given('parallelism', '1')}$${end}`;
  }
  if (algorithm === 'bcrypt' && digest.startsWith('$2')) return digest;
  throw new InputError(
    `Hallpass cannot check Keycloak's "${algorithm}" hashes; remove the credential, and set a new password`,
  );
}

export function keycloakPassword(credentials: KeycloakCredential[]): ImportedPassword {
  const credential = credentials.find(({ type }) => type === 'password');
  if (credential === undefined) return { marker: '' };
  const found = detailsOf(credential);
  const digest = credential.secretData ? found.value : found.hashedSaltedValue;
  // A file that was written by hand may give the password itself, or a ${variable} that Keycloak filled in.
  if (!digest && /^\$\{.*\}$/.test(found.value ?? '')) return { marker: '' };
  if (!digest) return found.value ? passwordOf({ password: found.value }, {}) : { marker: '' };
  const hash = hashText(found, digest);
  parseHash(hash);
  return { password: { hash } };
}

/** In base32. Undefined unless the codes are those that Hallpass checks: SHA-1, 6 digits, every 30 seconds. */
export function keycloakTotpSecret(credential: KeycloakCredential): string | undefined {
  const { type, secretData } = credential;
  const { subType, digits, period, algorithm, secretEncoding, value, hashedSaltedValue } =
    detailsOf(credential);
  const secret = secretData ? value : (hashedSaltedValue ?? value);
  const isOurs = (subType ?? type) === 'totp' && digits === 6 && period === 30 && algorithm === 'HmacSHA1';
  if (!isOurs || !secret || /^\*+$/.test(secret)) return undefined;
  if (secretEncoding !== 'BASE32') return Secret.fromUTF8(secret).base32;
  return /^[A-Z2-7]+=*$/i.test(secret) ? Secret.fromBase32(secret).base32 : undefined;
}
