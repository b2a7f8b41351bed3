// What both kinds of provider do. Each checks its own protocol, and knows nothing of users or sessions.
import type { Hallpass } from '../../hallpass.js';
import type { FormErrorCode } from '../../portal/form-errors.js';
import type { UpstreamRealm } from '../../system/settings/upstream-settings.js';

export type ProviderContext = Pick<Hallpass, 'clock' | 'outbound' | 'settings'>;

/** One trip to the provider. The same question is given again with its answer. */
export interface TripQuestion {
  id: string;
  nonce: string;
  verifier: string;
  askedAt: number;
  /** The provider is to show no page. */
  isPassive: boolean;
  /** In ms: how old the person's proof may be. With 0 they must prove who they are anew. */
  maxAge: number | undefined;
}

export type ProviderClaims = Readonly<Record<string, unknown>>;

export interface Identity {
  issuer: string;
  subject: string;
  /** The user name, unless the settings choose another claim. */
  name: string | undefined;
  claims: ProviderClaims;
  authenticatedAt: number | undefined;
  isFresh: boolean;
  /** What the provider's logout message will name. */
  logoutNames: LogoutNames;
  /** What our own logout shows to the provider. */
  hint?: string | undefined;
}

export interface LogoutNames {
  subject?: string | undefined;
  handle?: string | undefined;
  /** When the message was made. */
  issuedAt?: number | undefined;
}

/** Its methods reject with a ProviderError. */
export interface Provider {
  /** Rejects if the provider is down, so that nobody is sent to a dead end. */
  signInUrl(question: TripQuestion): Promise<string>;
  identify(question: TripQuestion, answer: URLSearchParams): Promise<Identity>;
  readLogout(form: URLSearchParams): Promise<LogoutNames>;
  logoutUrl(state: string, hint: string | null): Promise<string>;
  /** For `doctor`. It gives warnings. */
  check(): Promise<string[]>;
}

/** Gives the same provider for a realm each time, with what it has learnt by discovery. */
export type ProviderOf = (context: ProviderContext, realm: UpstreamRealm) => Promise<Provider>;

type Prefixed<Code> = Code extends `upstream-${infer Cause}` ? Cause : never;

/** The person sees the message of the code. The error's own message is for the operator. */
export class ProviderError extends Error {
  override readonly name = 'ProviderError';

  constructor(
    readonly code: Prefixed<FormErrorCode>,
    message: string,
  ) {
    super(message);
  }
}

export function ownUrl(
  { settings }: Pick<Hallpass, 'settings'>,
  { name }: UpstreamRealm,
  route: 'callback' | 'logout' | 'signed-out',
): string {
  return `${settings.url}/upstream/${name}/${route}`;
}

/** A claim's values as text. A name with dots, as in Keycloak's `realm_access.roles`, also finds a nested claim. */
export function valuesOfClaim(claims: ProviderClaims, name: string): string[] {
  const step = (value: unknown, key: string): unknown =>
    value instanceof Object && Object.hasOwn(value, key) ? Reflect.get(value, key) : undefined;
  return [step(claims, name) ?? name.split('.').reduce(step, claims)]
    .flat()
    .filter((value) => ['string', 'number', 'boolean'].includes(typeof value) && value !== '')
    .map(String);
}
