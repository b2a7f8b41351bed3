// Checks the parts of an Apereo service against what Hallpass understands of them.
import { z } from 'zod';
import { isFields } from './registry-files.js';

// Apereo's reader converts between these forms, so files hold them all.
export const flag = z.union(
  [z.boolean(), z.stringbool({ truthy: ['true'], falsy: ['false'] })],
  'write true or false',
);
export const text = z.union(
  [z.string(), z.number().transform(String), z.boolean().transform(String)],
  'write a string',
);
export const texts = z.union([z.array(text), text.transform((one) => [one])], 'write a list of strings');

export function words(list: string): string[] {
  return list.trim().split(/\s+/);
}

/** Whether a value says nothing: Apereo's management app writes out every empty default. */
export function isBlank(value: unknown): boolean {
  if (Array.isArray(value)) return value.every(isBlank);
  if (isFields(value))
    return Object.entries(value).every(([key, inner]) => key === '@class' || isBlank(inner));
  return value === undefined || value === '' || value === false || value === 0;
}

export function classOf(value: unknown): string {
  return isFields(value) ? String(value['@class'] ?? '') : '';
}

/** An object of one of these classes. Any key beyond `shape` is an error. */
export function ofClass<Shape extends z.ZodRawShape>(
  classes: string[],
  shape: Shape,
): z.ZodObject<Shape, z.core.$strict> {
  const named = z.enum(classes, { error: (issue) => `Hallpass has nothing like ${issue.input}` });
  return z.strictObject({ '@class': named.optional(), ...shape }) as unknown as z.ZodObject<
    Shape,
    z.core.$strict
  >;
}

/** A key that may be present only while it says nothing. */
export function blank(reason: string): z.ZodOptional<z.ZodType> {
  return z.unknown().refine(isBlank, reason).optional();
}

export const ignored = z.unknown().optional();

/** Returns undefined, and adds to `problems`, if the section is not as `schema` has it. */
export function parseSection<T>(
  schema: z.ZodType<T>,
  key: string,
  value: unknown,
  problems: string[],
): T | undefined {
  const result = schema.safeParse(value ?? {});
  if (result.success) return result.data;
  const { issues } = result.error;
  const wrongClass = issues.filter((issue) => issue.path[0] === '@class');
  for (const issue of wrongClass.length > 0 ? wrongClass : issues) {
    const path = [key, ...issue.path.filter((step) => step !== '@class')].join('.');
    if (issue.code !== 'unrecognized_keys') problems.push(`${path}: ${issue.message}`);
    else problems.push(...issue.keys.map((name) => `${path}.${name}: Hallpass does not know this key`));
  }
  return undefined;
}
