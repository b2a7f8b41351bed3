// Reads a small XML document from outside, and finds its parts by namespace.
import { DOMParser, type Element } from '@xmldom/xmldom';

const DEEPEST = 24;

/** The message says what is wrong with the document, as the end of a sentence about it. */
export class XmlError extends Error {
  override readonly name = 'XmlError';
}

/** `mostNodes` bounds the tags, and separately the attributes, before any time is spent on them. */
export function parseXmlDocument(text: string, mostNodes: number): Element {
  if (/<!(DOCTYPE|ENTITY)/i.test(text)) throw new XmlError('has a DOCTYPE');
  if (['<', '='].some((mark) => text.split(mark, mostNodes + 1).length > mostNodes)) {
    throw new XmlError('has too many elements or attributes');
  }
  let problem: string | undefined;
  const parser = new DOMParser({
    // As XML 1.0. The parser's own rule is that of 1.1, which also rewrites U+0085 and U+2028.
    normalizeLineEndings: (source: string): string => source.replace(/\r\n?/g, '\n'),
    onError(_level: string, message: string): never {
      problem ??= message;
      throw new XmlError(message);
    },
  });
  let root: Element | null = null;
  try {
    root = parser.parseFromString(text.trimStart(), 'text/xml').documentElement;
  } catch (error) {
    problem ??= String(error);
  }
  if (root === null || problem !== undefined) {
    throw new XmlError(`is not well-formed XML (${problem?.split('\n')[0]?.slice(0, 100)})`);
  }
  if (isDeeperThan(root, DEEPEST)) throw new XmlError(`is nested more than ${DEEPEST} deep`);
  return root;
}

function isDeeperThan(element: Element, levels: number): boolean {
  return levels === 0 || [...element.children].some((child) => isDeeperThan(child, levels - 1));
}

export function isElement(element: Element, namespace: string, name: string): boolean {
  return element.namespaceURI === namespace && element.localName === name;
}

export function childrenNamed(parent: Element | undefined, namespace: string, name: string): Element[] {
  return [...(parent?.children ?? [])].filter((child) => isElement(child, namespace, name));
}

/** Two are refused, since another reader might take the other. */
export function onlyChild(parent: Element | undefined, namespace: string, name: string): Element | undefined {
  const [first, second] = childrenNamed(parent, namespace, name);
  if (second) throw new XmlError(`has more than one ${name}`);
  return first;
}

/** All of its text, so that a comment cannot cut a name short. */
export function textIn(element: Element | undefined): string {
  return element?.textContent?.trim() ?? '';
}

export function attributeIn(element: Element | undefined, name: string): string | undefined {
  return element?.getAttribute(name)?.trim() || undefined;
}

export function flagIn(element: Element | undefined, name: string): boolean {
  const value = attributeIn(element, name) ?? 'false';
  if (!/^(true|false|1|0)$/i.test(value)) throw new XmlError(`has a ${name} that is neither true nor false`);
  return /^(true|1)$/i.test(value);
}
