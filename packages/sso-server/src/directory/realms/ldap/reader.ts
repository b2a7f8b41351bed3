// Searches that give every entry and every value, however few the server sends at a time.
import {
  type Client,
  type Entry,
  EqualityFilter,
  type Filter,
  NotFilter,
  type SearchOptions,
  SizeLimitExceededError,
} from 'ldapts';
import { stillOpen } from './connection.js';
import { allOf, anyOf } from './filters.js';
import type { DirectorySchema } from './schema.js';

export interface LdapEntry {
  dn: string;
  /** In the directory's order. Binary values come in base64. */
  values(attribute: string): string[];
}

export interface LdapReader {
  schema: DirectorySchema;
  all(base: string, filter: Filter, attributes?: string[]): Promise<LdapEntry[]>;
  /** At most `count` entries. */
  some(base: string, filter: Filter, attributes: string[], count: number): Promise<LdapEntry[]>;
}

/** RFC 4511 §4.5.1.8. */
const NO_ATTRIBUTES = ['1.1'];
const PAGE_SIZE = 500;
/** How many entries are read from a server that limits even a paged search. */
const MOST_PAST_LIMIT = 5000;
/** How many values one filter names. ldapts converts a whole answer in one go, which holds up the hops. */
const VALUES_AT_ONCE = 100;

export function inChunks<T>(items: readonly T[]): T[][] {
  return Array.from({ length: Math.ceil(items.length / VALUES_AT_ONCE) }, (_, index) =>
    items.slice(index * VALUES_AT_ONCE, (index + 1) * VALUES_AT_ONCE),
  );
}

export function createReader(client: Client, schema: DirectorySchema): LdapReader {
  async function search(base: string, attributes: string[], options: SearchOptions): Promise<Entry[]> {
    // ldapts gives text for any other value that happens to be valid UTF-8.
    const explicitBufferAttributes = attributes.flatMap((name) => {
      const names = schema.binaryNames(name);
      return names.length > 0 ? [name, ...names] : [];
    });
    return (await stillOpen(client).search(base, { ...options, attributes, explicitBufferAttributes }))
      .searchEntries;
  }

  /** As it comes, OpenLDAP counts all pages against its limit of 500. Narrower searches then ask for the rest. */
  async function searchInParts(base: string, filter: Filter, attributes: string[]): Promise<Entry[]> {
    const found = new Map<string, Entry>();
    let firstPart = 0;
    while (found.size < MOST_PAST_LIMIT) {
      const seen = [...found.keys()].map((value) => new EqualityFilter({ attribute: 'entryDN', value }));
      const rest = seen.length === 0 ? filter : allOf([filter, new NotFilter({ filter: anyOf(seen) })]);
      const part = await search(base, attributes, { filter: rest, sizeLimit: MOST_PAST_LIMIT });
      if (part.length === 0) {
        // A server without entryDN also answers with nothing, so more than the first part must have come.
        if (found.size > firstPart) return [...found.values()];
        break;
      }
      if (part.some(({ dn }) => found.has(dn))) break;
      firstPart ||= part.length;
      for (const entry of part) found.set(entry.dn, entry);
    }
    throw new Error(
      `a search under ${base} exceeds the directory's size limit; raise it for bindDn (in OpenLDAP, size.prtotal=unlimited)`,
    );
  }

  /** Active Directory sends a long list in ranges, as in "memberOf;range=0-1499". The last range ends in "*". */
  async function withRest(dn: string, description: string, first: string[]): Promise<string[]> {
    const [, name, end] = /^(.*);range=\d+-(\d+)$/i.exec(description) ?? [];
    if (end === undefined) return first;
    const range = `${name};range=${Number(end) + 1}-`;
    const [entry] = await search(dn, [`${range}*`], { scope: 'base' });
    for (const [next, values] of Object.entries(entry ?? {})) {
      const more = textsOf(next, values);
      if (next.toLowerCase().startsWith(range.toLowerCase()) && more.length > 0) {
        return first.concat(await withRest(dn, next, more));
      }
    }
    throw new Error(`the directory sent only a part of ${name} of ${dn}`);
  }

  function textsOf(description: string, values: Entry[string]): string[] {
    const isBinary = schema.binaryNames(description).length > 0;
    return [values]
      .flat()
      .map((value) =>
        typeof value === 'string' && !isBinary ? value : Buffer.from(value).toString('base64'),
      );
  }

  async function completed(entries: Entry[]): Promise<LdapEntry[]> {
    const result: LdapEntry[] = [];
    for (const entry of entries) {
      const byKey = new Map<string, string[]>();
      for (const [description, values] of Object.entries(entry)) {
        // ldapts adds an empty list for each name that was asked for and did not come back.
        if (Array.isArray(values) && values.length === 0) continue;
        const first = textsOf(description, values);
        byKey.set(
          schema.keyOf(description),
          description.includes('=') ? await withRest(entry.dn, description, first) : first,
        );
      }
      result.push({ dn: entry.dn, values: (name: string): string[] => byKey.get(schema.keyOf(name)) ?? [] });
    }
    return result;
  }

  return {
    schema,
    async all(base: string, filter: Filter, attributes: string[] = NO_ATTRIBUTES): Promise<LdapEntry[]> {
      try {
        return await completed(await search(base, attributes, { filter, paged: { pageSize: PAGE_SIZE } }));
      } catch (error) {
        if (!(error instanceof SizeLimitExceededError)) throw error;
        return completed(await searchInParts(base, filter, attributes));
      }
    },
    some: async (
      base: string,
      filter: Filter,
      attributes: string[],
      sizeLimit: number,
    ): Promise<LdapEntry[]> => completed(await search(base, attributes, { filter, sizeLimit })),
  };
}
