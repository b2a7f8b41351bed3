// The content of an `apply` file, checked entry by entry.
import type { z } from 'zod';
import { userKey } from '../accounts/account.js';
import { done, invalid, type Outcome, type Problem, under } from '../changes/outcome.js';
import {
  type RoleFields,
  roleFields,
  type ServiceChanges,
  serviceChanges,
  type UserEntry,
  userEntry,
} from '../records/fields.js';
import { roleName, serviceName, username } from '../records/names.js';
import { validate } from '../records/validate.js';
import { typed } from './yaml-types.js';

/** Maps, because an object would put the names "10" and "9" out of the file's order. */
interface Document {
  roles: Map<string, RoleFields>;
  users: Map<string, UserEntry>;
  services: Map<string, ServiceChanges>;
}

const SECTIONS = ['roles', 'users', 'services'];

/** `input` is made of objects or Maps. */
export function readDocument(input: unknown): Outcome<Document> {
  const problems: Problem[] = [];
  const sections = new Map(entriesOf(input));
  if (sections.size === 0) {
    problems.push({
      path: [],
      message: 'there is nothing to apply; start with "roles:", "users:" or "services:"',
    });
  }
  for (const key of sections.keys()) {
    const message = `is not a known key; the keys here are ${SECTIONS.join(', ')}`;
    if (!SECTIONS.includes(String(key))) problems.push({ path: [String(key)], message });
  }

  function section<Fields extends z.ZodType>(
    title: string,
    nameSchema: z.ZodString,
    fields: Fields,
    identity: (name: string) => string = String,
  ): Map<string, z.output<Fields>> {
    const entries = entriesOf(sections.get(title) ?? {});
    if (!entries)
      problems.push({
        path: [title],
        message: 'must be a map from each name to its fields, not a list or text',
      });
    const result = new Map<string, z.output<Fields>>();
    const spellings = new Map<string, string>();
    for (const [key, value] of entries ?? []) {
      const report = (found: Problem[]): void => void problems.push(...under([title, String(key)], found));
      const name = validate(nameSchema, typeof key === 'string' ? key : {});
      const entry = validate(fields, typed(fields, value ?? {}));
      if (!name.ok)
        report(name.problems.map(({ path, message }) => ({ path, message: `the name ${message}` })));
      if (!entry.ok) report(entry.problems);
      if (!name.ok) continue;
      const twin = spellings.get(identity(name.value));
      if (twin !== undefined)
        report([{ path: [], message: `is the same name as "${twin}"; keep one of them` }]);
      else if (entry.ok) result.set(name.value, entry.value);
      spellings.set(identity(name.value), name.value);
    }
    return result;
  }

  const document = {
    roles: section('roles', roleName, roleFields),
    users: section('users', username, userEntry, userKey),
    services: section('services', serviceName, serviceChanges),
  };
  return problems.length > 0 ? invalid(problems) : done(document);
}

function entriesOf(value: unknown): Iterable<[unknown, unknown]> | undefined {
  if (value instanceof Map) return value;
  return typeof value === 'object' && value !== null && !Array.isArray(value)
    ? Object.entries(value)
    : undefined;
}
