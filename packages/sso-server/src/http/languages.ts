// The languages that a site offers, and the one that a request is answered in.
import type { Context } from 'koa';
import { DAY } from '../system/clock.js';
import { InputError } from '../system/errors.js';
import type { Settings } from '../system/settings/settings.js';
import { defineCookie } from './cookies.js';
import {
  BUILT_IN,
  type Catalogues,
  type Language,
  lookUp,
  primaryOf,
  type Translate,
  translator,
} from './messages.js';

export interface OfferedLanguage {
  tag: Language;
  /** In the language itself. */
  name: string;
  direction: 'ltr' | 'rtl';
}

export interface Languages {
  offered: OfferedLanguage[];
  /** The first on offer of: the parameter `locale`, an earlier choice, and what the browser asks for. */
  of(ctx: Context): Language;
  /** Keeps the choice that the parameter `locale` makes, for later pages. */
  remember(ctx: Context): void;
  /** Whether a message is there without falling back to English. */
  has(language: Language, key: string): boolean;
  /** In any message, `{zone}` is the organisation's time zone. */
  translator(language: Language): Translate;
}

/** Apereo CAS has the same name for it, so links that were written for it work. */
export const LANGUAGE_PARAMETER = 'locale';

const RIGHT_TO_LEFT = ['Adlm', 'Arab', 'Hebr', 'Nkoo', 'Rohg', 'Syrc', 'Thaa'];

function describe(tag: Language): OfferedLanguage {
  const builtIn = BUILT_IN.get(tag);
  if (builtIn) return { tag, name: builtIn, direction: 'ltr' };
  const name = new Intl.DisplayNames(tag, { type: 'language' }).of(tag) ?? tag;
  const { script = '' } = new Intl.Locale(tag).maximize();
  return {
    tag,
    name: name.charAt(0).toUpperCase() + name.slice(1),
    direction: RIGHT_TO_LEFT.includes(script) ? 'rtl' : 'ltr',
  };
}

function exact(tags: Language[], wanted: string): Language | undefined {
  return tags.find((tag) => tag.toLowerCase() === wanted.toLowerCase().replaceAll('_', '-'));
}

/** `fr-CA` gets `fr`, and any kind of Chinese gets `zh-CN`, unless there is something closer. */
function closest(tags: Language[], wanted: string): Language | undefined {
  const primary = primaryOf(wanted);
  return exact(tags, wanted) ?? exact(tags, primary) ?? tags.find((tag) => primaryOf(tag) === primary);
}

function chosenTags(known: Language[], listed: string[] = known): Language[] {
  const tags = listed.map((wanted): Language => {
    const tag = exact(known, wanted);
    if (tag) return tag;
    throw new InputError(
      `organisation.languages (SSO_ORGANISATION_LANGUAGES): there are no messages in "${wanted}". ` +
        `Choose from ${known.join(', ')}, or add its file to the folder that organisation.messages names.`,
    );
  });
  return [...new Set(tags)];
}

export async function loadLanguages({
  url,
  organisation,
}: Pick<Settings, 'url' | 'organisation'>): Promise<Languages> {
  const own: Catalogues = organisation.messages
    ? await (await import('./message-folder.js')).readMessageFolder(organisation.messages)
    : new Map();
  const tags = chosenTags([...new Set([...BUILT_IN.keys(), ...own.keys()])], organisation.languages);
  const { protocol, pathname } = new URL(url);
  const cookie = defineCookie('hallpass-language', protocol === 'https:', pathname);
  const asked = (ctx: Context): Language | undefined =>
    closest(tags, new URLSearchParams(ctx.querystring).get(LANGUAGE_PARAMETER) ?? '');

  return {
    offered: tags.map(describe),
    of(ctx: Context): Language {
      const wishes = [cookie.read(ctx) ?? '', ...ctx.acceptsLanguages()];
      return asked(ctx) ?? wishes.map((wish) => closest(tags, wish)).find(Boolean) ?? tags[0] ?? 'en';
    },
    remember(ctx: Context): void {
      const tag = asked(ctx);
      if (tag && tag !== cookie.read(ctx)) cookie.set(ctx, tag, 365 * DAY);
    },
    has: (language: Language, key: string): boolean => lookUp(own, language, key) !== undefined,
    translator(language: Language): Translate {
      const translate = translator(language, own);
      return (key, words) => translate(key, { zone: organisation.timeZone, ...words });
    },
  };
}
