// Whom to ask, for a page that sends a person to the administrator.
import { catalogue } from './messages.js';

export interface ContactLine {
  text: string;
  url: string | undefined;
}

/** The English text decides for every language, so that a new message needs no mark. */
export function mentionsAdministrator(key: string): boolean {
  return /\b(your|the) administrator\b/i.test(catalogue('en').get(key) ?? '');
}

/** A mail address or a web address becomes a link. Anything else, such as a phone number, is only text. */
export function contactOf(text: string): ContactLine {
  if (/^https?:\/\/\S+$/i.test(text)) return { text, url: text };
  return { text, url: /^[\w.+-]+@[\w.-]+$/.test(text) ? `mailto:${text}` : undefined };
}
