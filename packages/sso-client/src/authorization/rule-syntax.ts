// Reads rules as people write them: pairs, or the `[urls]` section of a shiro.ini.
import { ConfigurationError } from '../errors.js';
import { type FilterSetting, readFilterSettings } from './filter-settings.js';

/** Pairs of a path pattern and a filter chain, or ini text, or the bytes of an ini file. */
export type Rules = readonly (readonly string[])[] | string | Uint8Array;

export interface RuleText {
  readonly pattern: string;
  readonly chain: string;
  /** Where to look, for error messages. */
  readonly place: string;
  /** What the ini text says of filters, by name. */
  readonly settings?: ReadonlyMap<string, FilterSetting>;
}

export interface FilterCall {
  readonly name: string;
  readonly args: string[];
  readonly setting?: FilterSetting | undefined;
}

export function readRules(rules: Rules): RuleText[] {
  if (typeof rules === 'string') return readIni(rules);
  if (rules instanceof Uint8Array) return readIni(decode(rules));
  if (!Array.isArray(rules)) throw new ConfigurationError('rules: give [pattern, chain] pairs, or ini text');
  return rules.map((rule: unknown, index) => {
    const place = `rules[${index}]`;
    const [pattern, chain, ...extra]: unknown[] = Array.isArray(rule) ? rule : [];
    if (typeof pattern !== 'string' || typeof chain !== 'string' || extra.length > 0) {
      throw new ConfigurationError(
        `${place}: give two strings, such as ['/admin/**', 'authc, roles[admin]']`,
      );
    }
    return { pattern: pattern.trim(), chain, place };
  });
}

/** `authc, perms["doc:read,edit", doc:print]` is two calls, the second with two arguments. */
export function readChain(chain: string): FilterCall[] {
  // A `;` typed for a comma must not turn the filters after it into a comment.
  const call = /\s*([\w-]+)\s*(?:\[((?:"[^"]*"|[^"[\]])*)\]\s*)?(?:,\s*|#.*|(?<=\s);[^[\n]*$|$)/y;
  const calls: FilterCall[] = [];
  do {
    const rest = chain.slice(call.lastIndex).trim();
    const [, name, args = ''] = call.exec(chain) ?? [];
    if (name === undefined) {
      throw new ConfigurationError(
        `cannot read "${rest}" as filters: write them as in "authc, roles[admin]"`,
      );
    }
    calls.push({ name, args: readArguments(args) });
  } while (call.lastIndex < chain.length);
  return calls;
}

function readArguments(text: string): string[] {
  const items = text.match(/(?:"[^"]*"|[^",])+/g) ?? [];
  return items.map((item) => item.replaceAll('"', '').trim()).filter((item) => item !== '');
}

function readIni(text: string): RuleText[] {
  if (text.includes('\0')) {
    throw new ConfigurationError(
      "rules: the text looks like UTF-16: pass the file's bytes, or save it as UTF-8",
    );
  }
  if (/^[^=\n]+\.ini$/i.test(text)) {
    throw new ConfigurationError(
      `rules: give the file's contents, as in readFileSync('${text}'), not its name`,
    );
  }
  const lines = joinContinuedLines(text);
  const hasSections = lines.some((line) => sectionName(line.text) !== undefined);
  if (hasSections && !lines.some((line) => sectionName(line.text) === 'urls')) {
    throw new ConfigurationError('rules: the ini text has no [urls] section: put the rules under one');
  }

  const rules: RuleText[] = [];
  const definitions: typeof lines = [];
  let section = hasSections ? undefined : 'urls';
  for (const line of lines) {
    const place = `rules, line ${line.number}`;
    const heading = sectionName(line.text);
    if (heading !== undefined) {
      section = heading;
    } else if (section === 'urls') {
      const [, pattern, chain] = /^([^=]+)=(.*)$/.exec(line.text) ?? [];
      if (pattern === undefined || chain === undefined) {
        throw new ConfigurationError(`${place}: write "${line.text}" as "/path/** = filters"`);
      }
      rules.push({ pattern: pattern.trim(), chain, place });
    } else if (line.text.startsWith('/')) {
      throw new ConfigurationError(`${place}: "${line.text}" is outside the [urls] section: move it there`);
    } else if (section === 'main' || section === 'filters') {
      definitions.push(line);
    }
  }
  // A file that was cut short would leave every guarded path to the default rule.
  if (rules.length === 0)
    throw new ConfigurationError('rules: the ini text has no rules: if that is meant, pass []');
  const settings = readFilterSettings(definitions);
  return rules.map((rule) => ({ ...rule, settings }));
}

function sectionName(line: string): string | undefined {
  return /^\[([^\]]*)\]\s*(?:[#;].*)?$/.exec(line)?.[1]?.trim().toLowerCase();
}

/** Drops blank lines and comments. A line that ends in `\` goes on in the next. */
function joinContinuedLines(text: string): { text: string; number: number }[] {
  const lines: { text: string; number: number }[] = [];
  for (const [index, untrimmed] of text.split(/\r\n|\r|\n/).entries()) {
    const line = untrimmed.trim();
    const previous = lines.at(-1);
    if (line === '' || /^[#;]/.test(line)) continue;
    if (previous?.text.endsWith('\\')) previous.text = previous.text.slice(0, -1) + line;
    else lines.push({ text: line, number: index + 1 });
  }
  return lines;
}

/** A file with no byte-order mark still shows UTF-16 by the zero byte in its first character. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  return new TextDecoder().decode(bytes);
}
