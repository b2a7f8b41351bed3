// Codes for someone who has lost their phone or passkey. At 120 bits each, a plain hash keeps them safe (ASVS 6.5.2).
import { randomInt } from 'node:crypto';
import type { Context } from 'koa';
import type { Site } from '../../http/site.js';
import { hashOf } from '../../system/identifiers.js';
import { renderForm } from '../form-errors.js';
import type { FormFields } from '../login/login-request.js';

/** Without 0, 1, I and O. */
const ALPHABET = '23456789ABCDEFGHJKLMNPQRSTUVWXYZ';
const HOW_MANY = 10;

function newCode(): string {
  const group = (): string => Array.from({ length: 4 }, () => ALPHABET[randomInt(ALPHABET.length)]).join('');
  return Array.from({ length: 6 }, group).join('-');
}

export function newRecoveryCodes(): { codes: string[]; hashes: string[] } {
  const codes = Array.from({ length: HOW_MANY }, newCode);
  return { codes, hashes: codes.map(hashOfRecoveryCode) };
}

/** As people type or paste it: in groups, in any case, or with the full-width digits of a Chinese keyboard. */
export function plainCode(typed: string): string {
  return typed.normalize('NFKC').replace(/[\s-]/g, '').toUpperCase();
}

export function hashOfRecoveryCode(code: string): string {
  return hashOf(plainCode(code));
}

/** The page's button goes on with a sign-in, or else leads to a path under the base URL. */
export function showRecoveryCodes(
  site: Site,
  ctx: Context,
  codes: string[],
  then: FormFields | { onward: string } = { onward: '/account' },
): void {
  renderForm(site, ctx, 'account/recovery-codes', { title: 'recovery.title', ...then, codes });
}
