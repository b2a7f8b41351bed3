// Reads XML into plain elements, by local name: servers differ in the prefixes they use.
import xml2js from 'xml2js';

export interface XmlElement {
  readonly name: string;
  readonly text: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly XmlElement[];
}

interface ParsedNode {
  '#name': string;
  '#text'?: string;
  '#attributes'?: Record<string, string>;
  '#children'?: ParsedNode[];
}

const MAX_DEPTH = 16;

// No XML name can start with "#", so no element can collide with these keys.
const OPTIONS: xml2js.ParserOptions = {
  explicitRoot: false,
  explicitChildren: true,
  preserveChildrenOrder: true,
  explicitCharkey: true,
  charkey: '#text',
  attrkey: '#attributes',
  childkey: '#children',
};

/** Undefined for text that is malformed, has a DTD, or is deeply nested. */
export async function readXml(text: string): Promise<XmlElement | undefined> {
  if (/<!(?:DOCTYPE|ENTITY)/i.test(text)) return undefined;
  try {
    return toElement(await xml2js.parseStringPromise(text.trim(), OPTIONS), 1);
  } catch {
    return undefined;
  }
}

export function childrenNamed(parent: XmlElement | undefined, name: string): XmlElement[] {
  return parent?.children.filter((child) => child.name === name) ?? [];
}

/** Undefined when there are none, and when there are several to choose from. */
export function onlyChild(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  const found = childrenNamed(parent, name);
  return found.length === 1 ? found[0] : undefined;
}

function toElement(node: ParsedNode, depth: number): XmlElement {
  if (depth > MAX_DEPTH) throw new RangeError('XML is nested too deeply');
  return {
    name: node['#name'].slice(node['#name'].indexOf(':') + 1),
    text: node['#text'] ?? '',
    attributes: node['#attributes'] ?? {},
    children: (node['#children'] ?? []).map((child) => toElement(child, depth + 1)),
  };
}
