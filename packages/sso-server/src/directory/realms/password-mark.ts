// A value that changes with a stored password, and that Hallpass can keep without keeping a way to that password.
import { createHash } from 'node:crypto';

/** The salt of a bcrypt or argon2 hash is inside it, so its digest lets nobody test a guess. */
const SALTED = /\$(2[aby]|argon2\w+)\$.{50,}/;

/**
 * Anything else might be a plain password or an unsalted hash, so it gets only 16 bits, which countless passwords share.
 * One change in 65,536 then goes unseen.
 */
export function passwordMarkOf(username: string, stored: string): string {
  const digest = createHash('sha256').update(`${username}\0${stored}`).digest('hex');
  return digest.slice(0, SALTED.test(stored) ? 32 : 4);
}
