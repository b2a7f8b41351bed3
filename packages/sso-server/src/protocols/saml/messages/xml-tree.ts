// Writes XML from a tree, so that no text can become markup.

/** Markup that is ready to be sent: from `element`, or from a library that signed or encrypted it. */
export interface Markup {
  xml: string;
}

type XmlContent = Markup | string | undefined;

/** Parsers rewrite tabs and line ends, those of XML 1.1 too, unless they are escaped. */
const TO_ESCAPE = /[&<>"\t\n\r\u0085\u2028\u2029]/g;
const FORBIDDEN = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

function reference(character: string): string {
  return `&#${character.charCodeAt(0)};`;
}

/** What XML 1.0 cannot hold in any form, such as U+0001, becomes U+FFFD. */
function escaped(text: string): string {
  return text.replace(FORBIDDEN, '\uFFFD').replace(TO_ESCAPE, reference);
}

/** Attributes and content that are undefined are left out. */
export function element(
  name: string,
  attributes: Record<string, string | undefined>,
  ...content: (XmlContent | XmlContent[])[]
): Markup {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escaped(value)}"`,
  );
  const inner = content.flat().map((each) => (typeof each === 'string' ? escaped(each) : (each?.xml ?? '')));
  return { xml: `<${name}${written.join('')}>${inner.join('')}</${name}>` };
}

/** For XML that a library wrote out again, which leaves the line ends of XML 1.1 bare. */
export function rewritten(xml: string): Markup {
  return { xml: xml.replace(/[\u0085\u2028\u2029]/g, reference) };
}
