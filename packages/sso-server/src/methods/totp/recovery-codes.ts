// Codes for someone who has lost their authenticator. At 120 bits each, a plain hash keeps them safe (ASVS 6.5.2).
import { randomInt } from 'node:crypto';
import { hashOf } from '../../system/identifiers.js';
import { plainCode } from './codes.js';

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

export function hashOfRecoveryCode(code: string): string {
  return hashOf(plainCode(code));
}
