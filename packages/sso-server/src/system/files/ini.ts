// Shiro's dialect of ini. General ini libraries would cut a password at "#" or ";", and keep no line numbers.
import { InputError } from '../errors.js';

export interface IniEntry {
  line: number;
  key: string;
  value: string;
}

/** A key ends at a space, ":" or "=" that no backslash escapes. */
const ENTRY = /^((?:\\.|[^\s:=])*)[\s:=]*(.*)$/s;

/** Sections by their names in lower case. */
export function readIni(text: string): Map<string, IniEntry[]> {
  const sections = new Map<string, IniEntry[]>();
  let entries: IniEntry[] = [];
  let unfinished: { line: number; text: string } | undefined;

  function finish(): void {
    if (!unfinished) return;
    const [, key = '', value = ''] = ENTRY.exec(unfinished.text) ?? [];
    entries.push({ line: unfinished.line, key: key.replace(/\\([\s:=])/g, '$1'), value: value.trim() });
    unfinished = undefined;
  }

  for (const [index, untrimmed] of text.split('\n').entries()) {
    const line = untrimmed.trim();
    if (line === '' || line.startsWith('#') || line.startsWith(';')) continue;
    const section = /^\[([^\]]*)\]\s*([#;].*)?$/.exec(line)?.[1]?.trim().toLowerCase();
    if (section !== undefined) {
      finish();
      entries = sections.get(section) ?? [];
      sections.set(section, entries);
      continue;
    }
    const continues = /(?<!\\)(\\\\)*\\$/.test(line);
    unfinished ??= { line: index + 1, text: '' };
    unfinished.text += continues ? line.slice(0, -1) : line;
    if (!continues) finish();
  }
  finish();
  return sections;
}

/** Splits at commas outside double quotes. Within quotes, two quotes stand for one. */
export function splitList(value: string): string[] {
  if (value.split('"').length % 2 === 0) throw new InputError('a double quote is not closed');
  return [...`${value},`.matchAll(/((?:"[^"]*"|[^",])*),/g)].map(([, item = '']) =>
    item.replace(/"((?:[^"]|"")*)"/g, (_quoted, inner: string) => inner.replaceAll('""', '"')).trim(),
  );
}
