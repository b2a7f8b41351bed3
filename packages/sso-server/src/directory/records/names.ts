// What names, permissions, attributes and times may look like, whichever way they come in.
import { z } from 'zod';
import { type Attributes, userKey } from '../accounts/account.js';

/** Controls, broken surrogates, line breaks, and marks that hide or reorder text. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\u200b\u202a-\u202e\u2060\u2066-\u2069\ufeff]/u;

/** One line that people can read. */
export const printable = z
  .string()
  .trim()
  .max(256)
  .refine((text) => !UNPRINTABLE.test(text), 'must not hold control or invisible characters');

/** Names appear as path segments in the API and the console. */
const name = printable.min(1).refine((text) => !/^\.\.?$/.test(userKey(text)), 'must be more than dots');

export const roleName = name;
export const serviceName = name;
export const tokenName = name;

export const username = name.refine(
  (text) => !/^(cli|token):/.test(userKey(text)),
  'must not start with "cli:" or "token:", which mark commands and API tokens in the audit log',
);

/** Shiro's wildcard syntax. It keeps the spaces in "doc: read", which then matches nothing, so they are refused. */
export const permission = z
  .string()
  .trim()
  .min(1)
  .max(512)
  .refine(
    (text) =>
      !UNPRINTABLE.test(text) && text.split(/[:,]/).every((word) => word !== '' && word === word.trim()),
    'must be words between ":" and ",", none empty or with spaces around it, such as "doc:read,edit:*"',
  );

export const attributeName = printable
  .min(1)
  .refine(
    (text) => !/^(roles|permissions)$/i.test(text),
    'is reserved for what roles give; put roles under "roles", or choose another name',
  );

export const isoTime = z.iso.datetime({ offset: true, error: 'must be a time such as 2026-01-31T09:00:00Z' });

export const LONGEST_VALUE = 16_384;

const attributeValue = z.string().max(LONGEST_VALUE);

export const attributes = z.preprocess(
  (given, context) => {
    // zod would drop this key without a word.
    if (given instanceof Object && Object.hasOwn(given, '__proto__')) {
      context.addIssue({ code: 'custom', path: ['__proto__'], message: 'is reserved; choose another name' });
    }
    return given;
  },
  z.record(
    attributeName,
    z.union([attributeValue, z.array(attributeValue), z.null()], 'must be text, or a list of texts'),
  ),
);

/** As they are stored: every value a list, and no attribute without values. */
export function toAttributes(given: z.output<typeof attributes>): Attributes {
  const lists = Object.entries(given).map(([key, values]) => [key, [values ?? []].flat()] as const);
  return Object.fromEntries(lists.filter(([, values]) => values.length > 0));
}

/** The value of `User.mail`. */
export function mailOf(stored: Attributes): string | null {
  const mail = printable.min(1).safeParse(stored.mail?.[0]);
  return mail.success ? mail.data.toLowerCase() : null;
}
