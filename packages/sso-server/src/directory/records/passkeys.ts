// A passkey as `apply` files hold it, and as people are shown it.
import { hash } from 'node:crypto';
import { z } from 'zod';
import type { Client } from '../../stores/database/database.js';
import type { Passkey } from '../../stores/database/generated/sqlite/client.js';
import { isoTime, printable } from './names.js';

export const MOST_PASSKEYS = 20;
export const LONGEST_PASSKEY_NAME = 64;

function bytes(most: number): z.ZodString {
  return z
    .string()
    .regex(/^[\w-]+$/, 'must be base64url, as "export" wrote it')
    .max(Math.ceil((most * 4) / 3));
}

/** The lengths of the id and the handle are WebAuthn's (§5.1, §5.4.3). */
export const passkeyEntry = z.strictObject({
  name: printable.min(1).max(LONGEST_PASSKEY_NAME),
  id: bytes(1023),
  rpId: printable.min(1),
  userHandle: bytes(64),
  publicKey: bytes(4096),
  counter: z.uint32(),
  transports: z.array(z.string().regex(/^[a-z-]{1,32}$/, 'must be a word such as usb')).max(16),
  createdAt: isoTime,
  lastUsedAt: isoTime.optional(),
});

export type PasskeyEntry = z.output<typeof passkeyEntry>;

export function entryOfPasskey(row: Passkey): PasskeyEntry {
  const { name, id, rpId, userHandle, publicKey, lastUsedAt } = row;
  return {
    name,
    id,
    rpId,
    userHandle,
    publicKey,
    counter: Number(row.counter),
    transports: JSON.parse(row.transports),
    createdAt: row.createdAt.toISOString(),
    ...(lastUsedAt && { lastUsedAt: lastUsedAt.toISOString() }),
  };
}

/** Oldest first. */
export async function readPasskeys(client: Client, userKey: string): Promise<PasskeyEntry[]> {
  const rows = await client.passkey.findMany({
    where: { userKey },
    orderBy: [{ createdAt: 'asc' }, { id: 'asc' }],
  });
  return rows.map(entryOfPasskey);
}

/** For links and commands. The credential's own id may run to a thousand characters, or start with a hyphen. */
export function shortIdOf({ id }: Pick<PasskeyEntry, 'id'>): string {
  return hash('sha256', id).slice(0, 12);
}
