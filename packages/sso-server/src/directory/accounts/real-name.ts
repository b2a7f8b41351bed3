// A person's real name, taken from their attributes, and the folded text in which a search looks for them.
import type { User } from '../../stores/database/generated/sqlite/client.js';
import type { Attributes } from './account.js';

/** In lower case, and in order of preference. */
const WHOLE = ['displayname', 'cn', 'fullname', 'name'];
const GIVEN = ['givenname', 'firstname'];
const FAMILY = ['sn', 'surname', 'lastname'];
const SEARCHED = new Set([...WHOLE, ...GIVEN, ...FAMILY, 'mail']);

/** Normalising can take quadratic time. */
const LONGEST_VALUE = 256;

const CJK = '[\\p{scx=Han}\\p{scx=Hiragana}\\p{scx=Katakana}\\p{scx=Hangul}]';
const BEYOND_ALPHABETS = /[\u1100-\uffff]/;
const ALL_CJK = new RegExp(`^${CJK}+$`, 'u');
const SPACE_IN_CJK = new RegExp(`(?<=${CJK}) +(?=${CJK})`, 'gu');

/** Accents, the vowel points of Hebrew and Arabic, and apostrophes. Other marks, as in Devanagari, are a part of the letter. */
const IGNORED = /[\u0300-\u036f]|[\u0591-\u05c7]|[\u064b-\u065f]|['’ʼʻ]/gu;

const LETTERS: Record<string, string> = {
  ...{ ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ð: 'd', þ: 'th', ħ: 'h', ı: 'i', ς: 'σ' },
  // These mean something in SQL's LIKE. No other text folds to their wide forms.
  ...{ '%': '％', _: '＿', '\\': '＼' },
};
const REPLACED = /[ßæœøłđðþħıς%_\\]/g;
const KATAKANA = /[ァ-ヶ]/g;
const KANA_DISTANCE = 0x60;
/** PostgreSQL refuses these. */
const UNSTORABLE = /[\0\p{Cs}]/gu;

/** A `searchVersion` that is no row's version. */
export const NOT_SEARCHABLE = 0;

export type NamedRow = Pick<User, 'username' | 'attributes' | 'realmNames'>;

export function isSearched(attribute: string): boolean {
  return SEARCHED.has(attribute.toLowerCase());
}

/** All that Hallpass keeps of what an outside realm says: enough to list a person and to find them. */
export function realmNamesOf(attributes: Attributes): string {
  return JSON.stringify(Object.fromEntries(Object.entries(attributes).filter(([name]) => isSearched(name))));
}

/** As in an account, an attribute that is given in Hallpass wins over the realm's. */
export function knownAttributes({ attributes, realmNames }: NamedRow): Attributes {
  return { ...JSON.parse(realmNames ?? '{}'), ...JSON.parse(attributes) };
}

export function realNameOf(attributes: Attributes): string | null {
  const [given, family] = [firstOf(attributes, GIVEN), firstOf(attributes, FAMILY)];
  const joined = ALL_CJK.test(family + given) ? family + given : `${given} ${family}`.trim();
  return firstOf(attributes, WHOLE) || joined || null;
}

/** An import makes one for each user, so the names are folded in one go. */
export function searchTextOf(row: NamedRow): string {
  const attributes = knownAttributes(row);
  const names = [row.username];
  for (const [name, values] of Object.entries(attributes)) if (isSearched(name)) names.push(...values);
  const text = fold(names.map((name) => name.slice(0, LONGEST_VALUE)).join('\n'));
  if (!BEYOND_ALPHABETS.test(text)) return text;
  // Chinese, Japanese and Korean names are typed with the family name first, and with no space.
  const inOne = (firstOf(attributes, FAMILY) + firstOf(attributes, GIVEN)).slice(0, LONGEST_VALUE);
  return `${text}\n${fold(inOne)}`.replace(SPACE_IN_CJK, '');
}

/** Someone is found if their search text holds each of these. */
export function searchWords(search: string): string[] {
  return wordsOf(fold(search));
}

export function wordsOf(search: string): string[] {
  return [...new Set(search.split(/[\s,]+/).filter(Boolean))];
}

/** Done here and not in SQL, so that both databases find the same people, whatever their collation. */
function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(IGNORED, '')
    .normalize('NFC')
    .replace(REPLACED, (letter) => LETTERS[letter] ?? letter)
    .replace(KATAKANA, (kana) => String.fromCharCode(kana.charCodeAt(0) - KANA_DISTANCE))
    .replace(UNSTORABLE, ' ');
}

function firstOf(attributes: Attributes, wanted: string[]): string {
  const entries = Object.entries(attributes);
  const values = wanted.map((one) => entries.find(([name]) => name.toLowerCase() === one)?.[1][0]);
  return values.find(Boolean) ?? '';
}
