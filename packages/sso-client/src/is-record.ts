// Narrows a value that came from outside: parsed JSON, a request body or an app's options.

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
