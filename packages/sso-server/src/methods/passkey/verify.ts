// Reads and verifies what a browser sends back. Only this file loads the library, which throws at most bad input.
import { verifyAuthenticationResponse, verifyRegistrationResponse } from '@simplewebauthn/server';
import { decodeAttestationObject, decodeClientDataJSON } from '@simplewebauthn/server/helpers';
import { z } from 'zod';
import { type PasskeyEntry, passkeyEntry } from '../../directory/records/passkeys.js';
import type { RelyingParty } from '../../system/settings/relying-party.js';
import { ALGORITHMS } from './options.js';

const envelope = z.object({ id: passkeyEntry.shape.id, rawId: z.string(), type: z.literal('public-key') });
const assertion = envelope.extend({
  response: z.object({
    clientDataJSON: z.string(),
    authenticatorData: z.string(),
    signature: z.string(),
    userHandle: z.string().nullish(),
  }),
});
const attestation = envelope.extend({
  response: z.object({
    clientDataJSON: z.string(),
    attestationObject: z.string(),
    transports: passkeyEntry.shape.transports.catch([]),
  }),
});
const newKey = passkeyEntry.pick({ id: true, publicKey: true, counter: true, transports: true });

type Answered<Shape> = Shape & { challenge: string };
export type Assertion = Answered<z.output<typeof assertion>>;
export type Attestation = Answered<z.output<typeof attestation>>;
export type NewKey = z.output<typeof newKey>;

function read<Shape extends { response: { clientDataJSON: string } }>(
  schema: z.ZodType<Shape>,
  text: string,
): Answered<Shape> | undefined {
  try {
    const answer = schema.parse(JSON.parse(text));
    const { challenge } = decodeClientDataJSON(answer.response.clientDataJSON);
    return { ...answer, challenge: z.string().parse(challenge) };
  } catch {
    return undefined;
  }
}

export function readAssertion(text: string): Assertion | undefined {
  return read(assertion, text);
}

export function readAttestation(text: string): Attestation | undefined {
  return read(attestation, text);
}

/** Gives the new signature count. The caller checks the challenge, and whose passkey it is. */
export async function verifyAssertion(
  party: RelyingParty,
  { challenge, response: { userHandle: _checkedByCaller, ...response }, ...answer }: Assertion,
  { id, publicKey, counter }: PasskeyEntry,
): Promise<number | undefined> {
  const result = await verifyAuthenticationResponse({
    response: { ...answer, response, clientExtensionResults: {} },
    expectedChallenge: challenge,
    expectedOrigin: party.origin,
    expectedRPID: party.id,
    credential: { id, publicKey: new Uint8Array(Buffer.from(publicKey, 'base64url')), counter },
    requireUserVerification: true,
  }).catch(() => undefined);
  return result?.verified ? result.authenticationInfo.newCounter : undefined;
}

/** The caller checks the challenge. */
export async function verifyAttestation(
  party: RelyingParty,
  { challenge, response: { transports, ...response }, ...answer }: Attestation,
): Promise<NewKey | undefined> {
  try {
    if (namesCertificates(response.attestationObject)) return undefined;
    const { registrationInfo } = await verifyRegistrationResponse({
      response: { ...answer, response, clientExtensionResults: {} },
      expectedChallenge: challenge,
      expectedOrigin: party.origin,
      expectedRPID: party.id,
      requireUserVerification: true,
      supportedAlgorithmIDs: ALGORITHMS,
    });
    if (registrationInfo === undefined) return undefined;
    const { id, publicKey, counter } = registrationInfo.credential;
    return newKey.parse({ id, publicKey: Buffer.from(publicKey).toString('base64url'), counter, transports });
  } catch {
    return undefined;
  }
}

/** None was asked for, so browsers strip them (WebAuthn §5.1.3). To check one, the library might fetch a revocation list. */
function namesCertificates(attestationObject: string): boolean {
  const decoded = decodeAttestationObject(new Uint8Array(Buffer.from(attestationObject, 'base64url')));
  const format = decoded.get('fmt');
  return format !== 'none' && (format !== 'packed' || decoded.get('attStmt').get('x5c') !== undefined);
}
