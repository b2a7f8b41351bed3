// A realm's secret: written in the settings, or named as the variable that holds it.
import { z } from 'zod';
import { text } from './values.js';

export const secret = z.union([text, z.strictObject({ env: text })], {
  error: 'must be text, or { env: NAME } to read an environment variable',
});
