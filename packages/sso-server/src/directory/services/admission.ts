// Whether a user may enter a service. Login, validation, proxying, tokens and revocation all ask here.
import type { Account } from '../accounts/account.js';
import { whyShutOut } from '../accounts/standing.js';
import { type Assurance, isPhishingResistant } from './assurance.js';
import type { AttributeRule, ServiceDefinition } from './definition.js';
import { matcherOf } from './pattern.js';
import { type Release, releaseFor, valuesOf } from './release.js';
import { acceptsWay, wayOf } from './ways.js';

export interface Denial {
  ok: false;
  reason: 'denied' | 'second-factor';
  /** For the operator's eyes. */
  detail: string;
  /** No other second factor will do. */
  needsPasskey?: true;
  /** Signing in again, by a way that the service accepts, would help. */
  needsOtherWay?: true;
}

export type Admission = { ok: true; release: Release } | Denial;

export const SECOND_FACTOR_NEEDED: Denial = {
  ok: false,
  reason: 'second-factor',
  detail: 'a second factor is required',
};

export const PASSKEY_NEEDED: Denial = {
  ok: false,
  reason: 'second-factor',
  detail: 'a passkey is required',
  needsPasskey: true,
};

type Accepted = AttributeRule['attributes'][string][number];

function accepts(accepted: Accepted, value: string): boolean {
  return typeof accepted === 'string' ? accepted === value : matcherOf(accepted)(value);
}

function unmetNames(rule: AttributeRule, account: Account): string[] {
  return Object.entries(rule.attributes)
    .filter(
      ([name, options]) =>
        !valuesOf(account, name).some((value) => options.some((accepted) => accepts(accepted, value))),
    )
    .map(([name]) => name);
}

/** Left unsaid, `match` takes the stricter reading: all attributes to get in, any one to be kept out. */
function holds(rule: AttributeRule, account: Account, byDefault: 'all' | 'any'): boolean {
  const unmet = unmetNames(rule, account).length;
  return (rule.match ?? byDefault) === 'all' ? unmet === 0 : unmet < Object.keys(rule.attributes).length;
}

function objection(service: ServiceDefinition, account: Account): string | undefined {
  const { disabled, access = {}, usernameAttribute } = service;
  const { roles, require, reject } = access;
  if (disabled) return 'the service is disabled';
  const shutOut = whyShutOut(account);
  if (shutOut) return `the account is ${shutOut}`;
  if (reject && holds(reject, account, 'any')) return 'the user has attributes that "access.reject" lists';
  if (roles && !roles.some((role) => account.roles.includes(role))) {
    return `the user has none of the roles ${roles.join(', ')}`;
  }
  if (require && !holds(require, account, 'all')) {
    return `the user lacks attributes that "access.require" lists: ${unmetNames(require, account).join(', ')}`;
  }
  if (usernameAttribute !== undefined && account.sharedAliases?.includes(usernameAttribute)) {
    return `another user has the same "${usernameAttribute}", and the app could not tell them apart; "sso-server doctor" names them`;
  }
  return undefined;
}

export function admit(service: ServiceDefinition, account: Account, assurance: Assurance): Admission {
  const detail = objection(service, account);
  if (detail !== undefined) return { ok: false, reason: 'denied', detail };

  const release = releaseFor(service, account);
  if (release === undefined) {
    const source = service.usernameAttribute ?? 'username';
    return {
      ok: false,
      reason: 'denied',
      detail: `the user has no "${source}" that can serve as a user name`,
    };
  }
  if (!assurance.isAnyWay && !acceptsWay(service, wayOf(assurance))) {
    const detail = `the service does not accept this way of signing in: ${wayOf(assurance)}`;
    return { ok: false, reason: 'denied', detail, needsOtherWay: true };
  }
  if ((service.requirePasskey || account.requiresPasskey) && !isPhishingResistant(assurance)) {
    return PASSKEY_NEEDED;
  }
  if (!assurance.secondFactor && (service.requireSecondFactor || account.requiresSecondFactor)) {
    return SECOND_FACTOR_NEEDED;
  }
  return { ok: true, release };
}
