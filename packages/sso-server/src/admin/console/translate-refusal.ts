// Operations refuse in English, for the command line and the API. The console finds each sentence among the English
// `admin.said.*` messages, as gettext does, and so can say it in the page's language.
import { BLANK, catalogue, type Translate } from '../../http/messages.js';

/** Longer ones quote long input, and are not worth the matching. */
const LONGEST = 1000;

function patternOf(english: string): RegExp {
  return new RegExp(`^${english.replace(/[.*+?^$()[\]|\\]/g, '\\$&').replace(BLANK, '(?<$1>.+?)')}$`);
}

/** Undefined if it stays English. */
export function translateRefusal(message: string, t: Translate): string | undefined {
  if (message.length > LONGEST) return undefined;
  for (const [key, english] of catalogue('en')) {
    const match = key.startsWith('admin.said.') && patternOf(english).exec(message);
    if (!match) continue;
    const { cause, ...words } = match.groups ?? {};
    const text = t(key, cause ? { ...words, cause: translateRefusal(cause, t) ?? cause } : words);
    return text === message ? undefined : text;
  }
  return undefined;
}
