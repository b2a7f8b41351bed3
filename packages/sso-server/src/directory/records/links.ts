// A link between an identity at another provider and a user here, as `apply` files and `export` hold it.
import { z } from 'zod';
import type { Client } from '../../stores/database/database.js';
import type { UpstreamLink } from '../../stores/database/generated/sqlite/client.js';
import { hashOf } from '../../system/identifiers.js';
import { attributes, isoTime, printable, roleName } from './names.js';

export const identifier = z
  .string()
  .min(1)
  .max(1024)
  .refine((text) => !/[\p{Cc}\p{Cs}]/u.test(text), 'must not hold control characters');

const linkEntry = z.strictObject({
  realm: printable.min(1),
  issuer: identifier,
  subject: identifier,
  label: printable.optional(),
  profile: z.strictObject({ roles: z.array(roleName), attributes }).optional(),
  createdAt: isoTime.optional(),
});

export const linkEntries = z
  .array(linkEntry)
  .refine(
    (links) => new Set(links.map(({ realm }) => realm)).size === links.length,
    'give at most one link for each realm',
  );

export type LinkEntry = z.output<typeof linkEntry>;

export function linkIdOf({
  realm,
  issuer,
  subject,
}: Pick<LinkEntry, 'realm' | 'issuer' | 'subject'>): string {
  return hashOf(JSON.stringify([realm, issuer, subject]));
}

export function toLinkEntry({ realm, issuer, subject, label, profile, createdAt }: UpstreamLink): LinkEntry {
  return {
    realm,
    issuer,
    subject,
    label,
    ...(profile !== null && { profile: JSON.parse(profile) }),
    createdAt: createdAt.toISOString(),
  };
}

export async function readLinks(client: Client, key: string): Promise<LinkEntry[]> {
  return (await client.upstreamLink.findMany({ where: { userKey: key }, orderBy: { realm: 'asc' } })).map(
    toLinkEntry,
  );
}
