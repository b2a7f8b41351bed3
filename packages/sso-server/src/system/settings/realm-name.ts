// What any realm may be called. The name appears in URLs and in users' rows.
import { z } from 'zod';

export const realmName = z
  .string()
  .regex(/^[\w.-]{1,64}$/, 'must be up to 64 letters, digits, ".", "-" and "_"');
