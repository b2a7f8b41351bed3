// LDIF's syntax (RFC 2849), with the comments and result lines that ldapsearch adds.
import { isUtf8 } from 'node:buffer';

export interface LdifEntry {
  line: number;
  /** By name in lower case, `dn` among them. */
  values: Map<string, string[]>;
  /** How the file spells those names. */
  spellings: string[];
  /** The attributes whose values are not text, or stand in another file. */
  unreadable: string[];
}

const VALUE_LINE = /^([A-Za-z\d][\w.;=*-]*):([:<]?) *(.*)$/s;
const BASE64 = /^[A-Za-z\d+/]*={0,2}$/;

/** Each logical line with its number. An empty one ends an entry. */
function* unfolded(text: string): Generator<{ line: number; content: string }> {
  let [line, content] = [0, ''];
  for (let start = 0, number = 1; start < text.length; number++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    const part = text.slice(start, end);
    start = end + 1;
    // An editor may leave spaces on an empty line.
    const isBlank = part.trim() === '' && (part !== ' ' || /^dn:/i.test(text.slice(start, start + 3)));
    if (!isBlank && part.startsWith(' ') && content !== '') content += part.slice(1);
    else {
      if (line > 0) yield { line, content };
      line = number;
      content = part.trim() === '' ? '' : part;
    }
  }
  yield { line, content };
  yield { line, content: '' };
}

function addValue(entry: LdifEntry, content: string): string | undefined {
  const [, written, kind, value = ''] = VALUE_LINE.exec(content) ?? [];
  const given = kind === ':' ? value.replace(/\s/g, '') : value;
  if (written === undefined)
    return 'this line is not NAME: VALUE; a line that continues another starts with one space';
  const name = written.replace(/;range=0-\*$/i, '');
  if (/;range=/i.test(name))
    return 'the server sent only a part of this list; export it with a tool that reads ranges';
  if (kind === ':' && !(BASE64.test(given) && given.length % 4 === 0))
    return `the base64 of ${name} is damaged`;
  const bytes = kind === ':' ? Buffer.from(given, 'base64') : undefined;
  const key = name.toLowerCase();
  if (kind === '<' || (bytes && (!isUtf8(bytes) || bytes.includes(0)))) {
    entry.unreadable.push(name);
    return undefined;
  }
  const values = entry.values.get(key);
  if (values && key === 'dn') return 'a second dn stands in one entry; put an empty line above it';
  if (values) values.push(bytes?.toString() ?? given);
  else {
    entry.values.set(key, [bytes?.toString() ?? given]);
    entry.spellings.push(name);
  }
  return undefined;
}

function faultOf({ values }: LdifEntry): string | undefined {
  const [change = 'add'] = values.get('changetype') ?? [];
  if (change.trim().toLowerCase() !== 'add')
    return 'this is a change to an entry, not an entry; export the directory with slapcat or ldapsearch';
  if (values.has('dn')) return undefined;
  const [result = '0'] = values.get('result') ?? [];
  if (!/^0\b/.test(result))
    return `the search ended with "${result}", so entries are missing; search again with -E pr=500/noprompt`;
  const isTrailer = ['result', 'version', 'ref', 'search'].some((name) => values.has(name));
  return isTrailer ? undefined : 'this entry has no dn; look for an empty line in the middle of an entry';
}

/** With `wanted`, only the lines that match it are read. */
export function* ldifEntries(
  text: string,
  onProblem: (line: number, message: string) => void,
  wanted?: RegExp,
): Generator<LdifEntry> {
  let entry: LdifEntry | undefined;
  for (const { line, content } of unfolded(text)) {
    if (content.startsWith('#') || content === '-') continue;
    if (content !== '' && wanted?.test(content) === false) continue;
    if (content !== '') {
      entry ??= { line, values: new Map(), spellings: [], unreadable: [] };
      const problem = addValue(entry, content);
      if (problem) onProblem(line, problem);
    } else if (entry) {
      const fault = faultOf(entry);
      if (fault) onProblem(entry.line, fault);
      else if (entry.values.has('dn')) yield entry;
      entry = undefined;
    }
  }
}

/** Two spellings of one DN give one key (RFC 4514). A `uniqueMember` may end in a bit string. */
export function dnKey(dn: string): string {
  const parts = dn.replace(/#'[01]*'B$/, '').match(/(?:\\.|[^,\\])+/gs) ?? [];
  return parts
    .map((part) => unescaped(part.trim().replace(/ ?= ?/, '=')))
    .join('\n')
    .normalize()
    .toLowerCase();
}

/** `Staff` in `cn=Staff,ou=groups`. */
export function firstValueOf(dn: string): string {
  return unescaped(/=((?:\\.|[^,+\\])*)/s.exec(dn)?.[1] ?? '').trim();
}

function unescaped(text: string): string {
  return text.replace(
    /(?:\\[\da-f]{2})+|\\(.)/gis,
    (run, character) => character ?? Buffer.from(run.replaceAll('\\', ''), 'hex').toString(),
  );
}
