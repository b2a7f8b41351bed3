// Kinds of setting. Each takes the text of an environment variable as well as a YAML value.
import { z } from 'zod';
import { DAY, HOUR, MINUTE, SECOND } from '../clock.js';

const UNITS: Record<string, number> = { ms: 1, s: SECOND, m: MINUTE, h: HOUR, d: DAY };
const DURATION = /^([1-9]\d{0,8}) ?(ms|s|m|h|d)$/;
const DURATION_HINT = 'write a whole number and a unit, such as 30s, 15m, 2h or 30d';

/** Gives milliseconds. Use `.prefault('2h')` for a default. */
export const duration = z
  .string({ error: DURATION_HINT })
  .trim()
  .regex(DURATION, DURATION_HINT)
  .transform((text): number => {
    const [, amount, unit = ''] = DURATION.exec(text) ?? [];
    return Number(amount) * (UNITS[unit] ?? Number.NaN);
  });

export const flag = z.union([z.boolean(), z.stringbool()], { error: 'write true or false' });

const COUNT_HINT = 'write a whole number above zero';
export const count = z
  .union([z.number(), z.string()], { error: COUNT_HINT })
  .transform(Number)
  .pipe(z.int({ error: COUNT_HINT }).positive(COUNT_HINT));

export const text = z
  .string({
    error: ({ input }) =>
      input === undefined ? 'it is required' : 'write text, in quotes if it looks like a number',
  })
  .min(1, 'it is empty');

/** A YAML list, or text with commas between the items. */
export const list = z
  .union([z.array(z.string()), z.string()], { error: 'write a list' })
  .transform((value): string[] =>
    Array.isArray(value) ? value : value.split(',').map((item) => item.trim()),
  );

/** Marks a setting as a path. In a settings file, a relative one starts at that file's folder. */
export function asPath<T extends z.ZodType>(setting: T): T {
  return setting.meta({ isPath: true });
}

export function isPath(setting: z.ZodType): boolean {
  return setting.meta()?.isPath === true;
}
