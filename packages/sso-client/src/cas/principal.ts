// Who the server says someone is, whichever way they proved it.
import { isRecord } from '../is-record.js';

/** Every attribute is a list of strings, even when it has one value. */
export type Attributes = Readonly<Record<string, readonly string[] | undefined>>;

export interface Principal {
  readonly username: string;
  readonly attributes: Attributes;
  /** Known from a remember-me cookie, not from credentials given in this browser session. */
  readonly remembered: boolean;
}

/** Servers send scalars, lists, numbers and booleans. The result has no prototype, so any name is only data. */
export function toAttributes(source: unknown): Attributes {
  const attributes: Record<string, readonly string[]> = Object.create(null);
  for (const [name, values] of Object.entries(isRecord(source) ? source : {})) {
    const scalars = [values].flat().filter((value) => value !== undefined && typeof value !== 'object');
    attributes[name] = Object.freeze(scalars.map(String));
  }
  return Object.freeze(attributes);
}
