// The words on the pages, by language. Each file in locales/LANGUAGE holds one feature's messages.
import { readdirSync, readFileSync } from 'node:fs';
import { packageFile } from '../system/package-file.js';

/** A BCP 47 tag, such as `fr` or `zh-CN`. */
export type Language = string;
export type Catalogues = Map<Language, Map<string, string>>;

/** What fills the `{blanks}` of a message. */
export type Words = Record<string, string | number>;
/** Gives plain text, which a view escapes like any other. */
export type Translate = (key: string, words?: Words) => string;

/** The folders in locales/, each with its language's name for itself. */
export const BUILT_IN: ReadonlyMap<Language, string> = new Map([
  ['en', 'English'],
  ['fr', 'Français'],
  ['zh-CN', '简体中文'],
]);

export const BLANK = /\{(\w+)\}/g;

const catalogues: Catalogues = new Map();

/** The messages that come with Hallpass. `language` is one of `BUILT_IN`. */
export function catalogue(language: Language): Map<string, string> {
  const known = catalogues.get(language);
  if (known) return known;
  const folder = packageFile(`locales/${language}/`);
  const files = readdirSync(folder).filter((name) => name.endsWith('.json'));
  const messages = new Map(
    files.flatMap((name) => Object.entries<string>(JSON.parse(readFileSync(new URL(name, folder), 'utf8')))),
  );
  catalogues.set(language, messages);
  return messages;
}

export function primaryOf(tag: string): Language {
  return tag.replace(/[-_].*/s, '').toLowerCase();
}

/** The operator's words win over ours, and `fr-CA` takes from `fr` what it lacks. */
export function lookUp(own: Catalogues, language: Language, key: string): string | undefined {
  const inExactly = (tag: Language): string | undefined =>
    own.get(tag)?.get(key) ?? (BUILT_IN.has(tag) ? catalogue(tag).get(key) : undefined);
  return inExactly(language) ?? inExactly(primaryOf(language));
}

/** A message that the language lacks is given in English. */
export function translator(language: Language, own: Catalogues = new Map()): Translate {
  return (key: string, words: Words = {}): string => {
    const message = lookUp(own, language, key) ?? lookUp(own, 'en', key);
    if (message === undefined) throw new Error(`There is no message "${key}" in locales/en.`);
    return message.replace(BLANK, (blank, name: string) => String(words[name] ?? blank));
  };
}
