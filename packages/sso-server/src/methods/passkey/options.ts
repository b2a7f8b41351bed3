// What a page hands to the browser's WebAuthn calls, in their JSON form. Making it needs no library.
import type {
  PublicKeyCredentialCreationOptionsJSON,
  PublicKeyCredentialDescriptorJSON,
  PublicKeyCredentialRequestOptionsJSON,
} from '@simplewebauthn/server';
import type { Account } from '../../directory/accounts/account.js';
import { MINUTE } from '../../system/clock.js';
import { type RelyingParty, relyingPartyOf } from '../../system/settings/relying-party.js';
import { type Ceremony, newChallenge } from './challenge.js';
import { ownPasskeys } from './own-passkeys.js';

/** COSE's numbers for Ed25519, ES256 and RS256. */
export const ALGORITHMS = [-8, -7, -257];

const TIMEOUT = 5 * MINUTE;

export function partyOf({ site }: Ceremony): RelyingParty {
  const party = relyingPartyOf(site.settings);
  if (party === undefined) throw new Error(`Passkeys are not on offer at ${site.settings.url}.`);
  return party;
}

async function knownCredentials(ceremony: Ceremony): Promise<PublicKeyCredentialDescriptorJSON[]> {
  const { site, account } = ceremony;
  return (account ? await ownPasskeys(site, account) : []).map(
    ({ id, transports }) => ({ type: 'public-key', id, transports }) as PublicKeyCredentialDescriptorJSON,
  );
}

export async function requestOptions(ceremony: Ceremony): Promise<PublicKeyCredentialRequestOptionsJSON> {
  return {
    challenge: newChallenge(ceremony),
    rpId: partyOf(ceremony).id,
    allowCredentials: await knownCredentials(ceremony),
    userVerification: 'required',
    timeout: TIMEOUT,
  };
}

export async function creationOptions(
  ceremony: Ceremony & { account: Account },
  userHandle: string,
): Promise<PublicKeyCredentialCreationOptionsJSON> {
  const { username, attributes } = ceremony.account;
  return {
    challenge: newChallenge(ceremony),
    rp: { id: partyOf(ceremony).id, name: ceremony.site.settings.organisation.name },
    user: { id: userHandle, name: username, displayName: attributes.displayName?.[0] ?? username },
    pubKeyCredParams: ALGORITHMS.map((alg) => ({ type: 'public-key', alg })),
    excludeCredentials: await knownCredentials(ceremony),
    authenticatorSelection: {
      residentKey: 'required',
      requireResidentKey: true,
      userVerification: 'required',
    },
    attestation: 'none',
    timeout: TIMEOUT,
  };
}
