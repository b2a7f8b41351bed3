// All the tokens of one visit, in one record of bounded size. It is stored with the visit, and dies with it.
//
// Each token starts with the visit's used code, which by itself neither opens nor ends anything, and only finds the record. The record holds hashes.
import { decodeJwt } from 'jose/jwt/decode';
import type { Hallpass } from '../../hallpass.js';
import type { Session } from '../../stores/sessions/contract.js';
import { UnavailableError } from '../../system/errors.js';
import { hashOf, randomText } from '../../system/identifiers.js';
import { CODE_PREFIX } from './destination.js';

export interface AccessRecord {
  hash: string;
  scope: string;
  /** In seconds. */
  iat: number;
  exp: number;
}

export interface RefreshRecord {
  /** Of the part that all of the family's refresh tokens share. It tells an old token from a made-up one. */
  lineage: string;
  hash: string;
  /** The token before, and what the present one was derived with. */
  previous?: { hash: string; salt: string; at: number };
}

export interface TokenFamily {
  service: string;
  clientId: string;
  scope: string;
  audience: string;
  remembered: boolean;
  /** The code's PKCE challenge, or empty. */
  challenge: string;
  /** The claims about the sign-in, which every ID token repeats. */
  signIn: { sub: string; sid: string; auth_time: number; acr: string; amr: string[] };
  /** Oldest first. */
  access: AccessRecord[];
  refresh?: RefreshRecord | undefined;
}

export interface FoundFamily {
  code: string;
  session: Session;
  family: TokenFamily;
  /** As stored. */
  record: string;
}

const ACCESS_TOKEN = /^OAT-([0-9a-f][A-Za-z0-9]{28})[A-Za-z0-9]{28}$/;
const REFRESH_TOKEN = /^ORT-([0-9a-f][A-Za-z0-9]{28})[A-Za-z0-9]{68}$/;
const JWT_ID = /^([0-9a-f][A-Za-z0-9]{28})[A-Za-z0-9]{28}$/;
/** A refresh token is its lineage, and then this many characters of its own. */
export const OWN_LENGTH = 40;
/** Of racing writers one always wins, so this many may race. */
const MOST_TRIES = 50;

/** Random text that finds the family of this code. */
export function newTokenId(code: string): string {
  return code.slice(CODE_PREFIX.length + 1) + randomText();
}

export function lineageOf(refreshToken: string): string {
  return refreshToken.slice(0, -OWN_LENGTH);
}

/** Says where to look, and proves nothing. */
export function codeBehind(token: string): string | undefined {
  const [, body] = ACCESS_TOKEN.exec(token) ?? REFRESH_TOKEN.exec(token) ?? JWT_ID.exec(jwtIdOf(token)) ?? [];
  return body && `${CODE_PREFIX}-${body}`;
}

function jwtIdOf(token: string): string {
  try {
    return String(decodeJwt(token).jti);
  } catch {
    return '';
  }
}

export async function findFamily(
  { stores }: Pick<Hallpass, 'stores'>,
  code: string | undefined,
): Promise<FoundFamily | undefined> {
  const found = code && (await stores.visitGrants.find(code));
  return found ? { ...found, code, family: JSON.parse(found.record) } : undefined;
}

export function accessRecordOf({ access }: TokenFamily, token: string): AccessRecord | undefined {
  const hash = hashOf(token);
  return access.find((one) => one.hash === hash);
}

/** True of every refresh token that the family has had. */
export function isOfLineage({ refresh }: TokenFamily, token: string): boolean {
  return REFRESH_TOKEN.test(token) && refresh?.lineage === hashOf(lineageOf(token));
}

export function withoutTokens(family: TokenFamily): TokenFamily {
  return { ...family, access: [], refresh: undefined };
}

/** Stores the `family` that `change` returns, if any. If another request wrote first, `change` runs again on the new record. */
export async function changeFamily<T>(
  hallpass: Pick<Hallpass, 'stores'>,
  code: string | undefined,
  change: (found: FoundFamily) => Promise<{ family?: TokenFamily; result: T }>,
): Promise<T | undefined> {
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const found = await findFamily(hallpass, code);
    if (found === undefined) return undefined;
    const { family, result } = await change(found);
    if (family === undefined) return result;
    if (await hallpass.stores.visitGrants.replace(found.code, found.record, JSON.stringify(family)))
      return result;
  }
  throw new UnavailableError('Too many requests are changing the tokens of one visit.');
}
