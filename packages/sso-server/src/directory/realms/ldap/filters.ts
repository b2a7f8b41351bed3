// The search filters that the operator writes (RFC 4515), checked at start and put in the form that ldapts reads.
import { isUtf8 } from 'node:buffer';
import { AndFilter, EqualityFilter, type Filter, FilterParser, OrFilter, SubstringFilter } from 'ldapts';
import { InputError, messageOf } from '../../../system/errors.js';

export function readUserFilter(text: string): Filter {
  return parseFilter('userFilter', normalised(text));
}

export function allOf(filters: Filter[]): Filter {
  return new AndFilter({ filters });
}

export function anyOf(filters: Filter[]): Filter {
  return new OrFilter({ filters });
}

export function hasAny(attribute: string, values: readonly (string | Buffer)[]): Filter {
  return anyOf(values.map((value) => new EqualityFilter({ attribute, value })));
}

export function anyHolds(attributes: readonly string[], part: string): Filter {
  return anyOf(attributes.map((attribute) => new SubstringFilter({ attribute, any: [part] })));
}

export function normalised(filter: string): string {
  // ldapts takes no white space between the parts, which a filter written over several lines has.
  const compact = filter.replace(/(^|\)|\([&|!])\s+(?=[()]|$)/g, '$1');
  // It also reads each escaped byte as a character of its own, so "\c3\a9" would never match "é".
  return compact.replace(/(?:\\[89a-f][0-9a-f])+/gi, (escaped) => {
    const bytes = Buffer.from(escaped.replaceAll('\\', ''), 'hex');
    return isUtf8(bytes) ? bytes.toString() : escaped;
  });
}

export function parseFilter(key: string, text: string): Filter {
  if (/[{}]/.test(text)) {
    throw new InputError(
      `${key} has an unknown {placeholder}. The typed name is matched by usernameAttribute.`,
    );
  }
  try {
    return FilterParser.parseString(text);
  } catch (error) {
    throw new InputError(`${key} is not an LDAP filter: ${messageOf(error)}`);
  }
}
