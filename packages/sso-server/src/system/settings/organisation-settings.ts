// Settings that make the pages the organisation's own.
import { z } from 'zod';
import { isTimeZone } from '../time-zone.js';
import { asPath, flag, list, text } from './values.js';

const image = text.regex(/\.(svg|png|jpe?g|webp)$/i, 'name an SVG, PNG, JPEG or WebP file');

const COLOUR_HINT = 'write a colour in hex and in quotes, such as "#00695c"';
const colour = z
  .string({ error: COLOUR_HINT })
  .trim()
  .regex(/^#?([\da-f]{3}){1,2}$/i, COLOUR_HINT)
  .transform((value): string => {
    const digits = value.replace('#', '').toLowerCase();
    return `#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}`;
  });

const link = z.strictObject(
  {
    title: text,
    url: text.refine(
      (value) => /^(https?:\/\/|mailto:|tel:)\S+$/i.test(value) && URL.canParse(value),
      'write a URL that starts with https://, http://, mailto: or tel:',
    ),
  },
  { error: 'give each link a title and a url' },
);

export const organisationSettings = z.strictObject({
  name: text.prefault('Hallpass').describe('Shown on every page.'),
  showName: flag.prefault(true).describe('`false` hides the name beside a logo that spells it already.'),
  logo: asPath(image.optional().describe('An SVG, PNG, JPEG or WebP file, shown beside the name.')),
  darkLogo: asPath(image.optional().describe('The logo for dark mode.')),
  colour: colour
    .optional()
    .describe('The colour of buttons and links, such as `"#00695c"`. See [Branding](../guides/branding.md).'),
  css: asPath(
    text
      .regex(/\.css$/i, 'name a .css file')
      .optional()
      .describe("A stylesheet that every page loads after Hallpass's own."),
  ),
  notice: text.optional().describe('Plain text that is shown on the login page.'),
  links: z
    .array(link, { error: 'write a list, such as [{ title: Help, url: "https://help.example.org/" }]' })
    .prefault([])
    .describe('Links at the foot of the pages, each with a `title` and a `url`.'),
  contact: text
    .optional()
    .describe('A mail address, a URL or plain text, shown where a page says to ask the administrator.'),
  messages: asPath(text.optional().describe('A folder of files that change texts or add languages.')),
  languages: list
    .refine((tags) => tags.length > 0, 'name at least one language, or leave it out to offer all')
    .optional()
    .describe('The languages to offer, if not all. The first is the default.'),
  timeZone: text
    .refine(
      isTimeZone,
      'this is no known time zone; write its IANA name, such as Europe/Paris, America/New_York or UTC',
    )
    .prefault('UTC')
    .describe('The time zone in which pages show times, such as `Europe/Paris`.'),
});

export type Organisation = z.output<typeof organisationSettings>;
