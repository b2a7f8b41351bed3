// YAML is read as text throughout, so that 007 stays 007. Only where a schema wants a boolean or a number is one made.
import { z } from 'zod';

const BOOLEANS = new Map([
  ...['true', 'yes', 'on'].map((word) => [word, true] as const),
  ...['false', 'no', 'off'].map((word) => [word, false] as const),
]);

/** Also turns Maps into objects. What does not fit is left for the schema to report. */
export function typed(schema: z.core.$ZodType | undefined, value: unknown): unknown {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodNullable)
    return typed(schema.unwrap(), value);
  if (schema instanceof z.ZodPipe) return typed(schema.out, value);
  if (schema instanceof z.ZodUnion)
    return typed(
      schema.options.find((option) => hasShape(option, value)),
      value,
    );
  if (typeof value === 'string') {
    if (schema instanceof z.ZodBoolean) return BOOLEANS.get(value.toLowerCase()) ?? value;
    return schema instanceof z.ZodNumber && /^\d+$/.test(value) ? Number(value) : value;
  }
  if (Array.isArray(value)) {
    return schema instanceof z.ZodArray ? value.map((item) => typed(schema.element, item)) : value;
  }
  if (!(value instanceof Map)) return value;
  const schemaOf = (key: string): z.core.$ZodType | undefined =>
    schema instanceof z.ZodObject
      ? schema.shape[key]
      : schema instanceof z.ZodRecord
        ? schema.valueType
        : undefined;
  if (!hasShape(schema, value)) return value;
  return Object.fromEntries([...value].map(([key, item]) => [key, typed(schemaOf(key), item)]));
}

function hasShape(schema: z.core.$ZodType | undefined, value: unknown): boolean {
  if (value instanceof Map) return schema instanceof z.ZodObject || schema instanceof z.ZodRecord;
  return Array.isArray(value) && schema instanceof z.ZodArray;
}
