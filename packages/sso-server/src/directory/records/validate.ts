// Checks input against a schema, and words each fault for the person who wrote it.
import { z } from 'zod';
import { done, invalid, type Outcome, type Problem } from '../changes/outcome.js';

const EXPECTED: Record<string, string> = {
  array: 'must be a list, such as [a, b]',
  boolean: 'must be true or false',
  int: 'must be a whole number',
  number: 'must be a number',
  object: 'must be a map of keys and values',
  record: 'must be a map of keys and values',
  string: 'must be text; put it in quotes',
};

export function validate<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
): Outcome<z.output<Schema>> {
  const parsed = schema.safeParse(input, { error: explain });
  return parsed.success ? done(parsed.data) : invalid(parsed.error.issues.flatMap(problemsOf));
}

function explain(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'unrecognized_keys' && issue.inst instanceof z.ZodObject) {
    return `is not a known key; the keys here are ${Object.keys(issue.inst.shape).join(', ')}`;
  }
  if (issue.code === 'invalid_type') {
    if (issue.input === undefined) return 'is required';
    return issue.input === null ? 'has no value; give one, or leave the key out' : EXPECTED[issue.expected];
  }
  if (issue.code === 'too_small' && issue.origin === 'string') return 'must not be empty';
  if (issue.code === 'too_big' && issue.origin === 'string')
    return `must be at most ${issue.maximum} characters`;
  return undefined;
}

function problemsOf(issue: z.core.$ZodIssue): Problem[] {
  const path = issue.path.map((step) => (typeof step === 'number' ? step : String(step)));
  const { message } = issue;
  if (issue.code === 'unrecognized_keys') return issue.keys.map((key) => ({ path: [...path, key], message }));
  if (issue.code === 'invalid_key') return issue.issues.map((inner) => ({ path, message: inner.message }));
  if (issue.code === 'invalid_union' && message === 'Invalid input') {
    const wanted = new Set(issue.errors.flatMap((option) => option[0]?.message ?? []));
    return [{ path, message: [...wanted].join(', or ') || message }];
  }
  return [{ path, message }];
}
