// The fields of a user, a role and a service. One that is given replaces the stored one, and null clears it.
import { z } from 'zod';
import { serviceFields } from '../services/definition.js';
import { linkEntries } from './links.js';
import { attributes, isoTime, permission, printable, roleName } from './names.js';
import { MOST_PASSKEYS, passkeyEntry } from './passkeys.js';

export const userFields = z.strictObject({
  password: z.string().optional().describe('8 to 1,024 characters, and not a common one.'),
  passwordHash: z
    .string()
    .trim()
    .nullish()
    .describe('A hash that names its scheme, such as $argon2id$… or {SSHA}….'),
  temporaryPassword: z
    .boolean()
    .optional()
    .describe('The password opens nothing until the user has changed it. A new password clears this.'),
  roles: z.array(roleName).nullish(),
  attributes: attributes.nullish(),
  disabled: z.boolean().optional(),
  locked: z.boolean().optional(),
  requireSecondFactor: z.boolean().optional(),
  realm: printable.min(1).optional().describe('The realm that owns the name. The default is "database".'),
});

/** With the state that only `export` writes. */
export const userEntry = userFields.extend({
  id: z
    .string()
    .regex(/^[!-~]{1,255}$/, 'must be 1 to 255 ASCII letters, digits or signs, with no space')
    .optional(),
  totp: z
    .strictObject({
      secret: printable.min(1),
      step: z.int32().optional(),
      recoveryCodes: z.array(printable).optional(),
    })
    .nullish(),
  passkeys: z.array(passkeyEntry).max(MOST_PASSKEYS).nullish(),
  /** Of someone who has passkeys and no TOTP. */
  recoveryCodes: z.array(printable).optional(),
  links: linkEntries.nullish(),
  pendingMail: printable.min(1).nullish(),
  createdAt: isoTime.optional(),
});

export const roleFields = z.strictObject({
  permissions: z.array(permission).nullish(),
  description: z
    .string()
    .max(2000)
    .refine((text) => !/[\0\p{Cs}]/u.test(text), 'must be plain text')
    .nullish(),
  requireSecondFactor: z.boolean().optional(),
  requirePasskey: z.boolean().optional(),
});

type Clearable<Shape extends z.ZodRawShape> = {
  [Key in keyof Shape]: z.ZodOptional<z.ZodNullable<Shape[Key]>>;
};

export const serviceChanges = z.strictObject(
  Object.fromEntries(
    Object.entries(serviceFields.shape).map(([key, field]) => [key, field.nullish()]),
  ) as Clearable<typeof serviceFields.shape>,
);

export type UserFields = z.output<typeof userFields>;
export type UserEntry = z.output<typeof userEntry>;
export type RoleFields = z.output<typeof roleFields>;
export type ServiceChanges = z.output<typeof serviceChanges>;
