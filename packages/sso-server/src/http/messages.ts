// The words on the pages, by language. Each file in locales/LANGUAGE holds one feature's messages.
import { readdirSync, readFileSync } from 'node:fs';
import type { Context } from 'koa';
import { packageFile } from '../system/package-file.js';

export type Language = 'en' | 'zh-CN';

/** What fills the `{blanks}` of a message. */
export type Words = Record<string, string | number>;
/** Gives plain text, which a view escapes like any other. */
export type Translate = (key: string, words?: Words) => string;

const catalogues = new Map<Language, Map<string, string>>();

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

export function translator(language: Language): Translate {
  return (key: string, words: Words = {}): string => {
    const message = catalogue(language).get(key);
    if (message === undefined) throw new Error(`There is no message "${key}" in locales/${language}.`);
    return message.replace(/\{(\w+)\}/g, (blank, name: string) => String(words[name] ?? blank));
  };
}

/** Any kind of Chinese gets Simplified Chinese. */
export function languageOf(ctx: Context): Language {
  const preferred = ctx.acceptsLanguages().find((tag) => /^(en|zh)\b/i.test(tag));
  return preferred?.toLowerCase().startsWith('zh') ? 'zh-CN' : 'en';
}
