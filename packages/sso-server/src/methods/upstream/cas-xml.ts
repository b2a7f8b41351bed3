// Reads another CAS server's XML. Prefixes vary between servers, so elements go by their local names.
import { parseStringPromise } from 'xml2js';
import { ProviderError } from './provider.js';

export interface CasElement {
  $ns: { local: string };
  $?: Record<string, { value: string } | undefined>;
  $$?: CasElement[];
  _?: string;
}

export async function parseCasXml(xml: string, root: string): Promise<CasElement> {
  const options = { xmlns: true, explicitRoot: false, explicitChildren: true, preserveChildrenOrder: true };
  const parsed: CasElement | null = /<!(?!--|\[CDATA\[)/.test(xml)
    ? null
    : await parseStringPromise(xml.trim(), options).catch((): null => null);
  if (parsed?.$ns.local !== root)
    throw new ProviderError('wrong', `it sent something other than a CAS ${root}`);
  return parsed;
}

/** Direct children only, so that an attribute called `user` cannot stand in for the user name. */
export function childrenOf(parent: CasElement | undefined, name: string): CasElement[] {
  return parent?.$$?.filter(({ $ns }) => $ns.local === name) ?? [];
}

/** Only XML's own white space is layout. `trim` also drops a no-break space, and would turn another's name into this one. */
export function textIn(element: CasElement | undefined): string {
  return /[^ \t\r\n](.*[^ \t\r\n])?/s.exec(element?._ ?? '')?.[0] ?? '';
}

/** Servers send them inside `attributes`, or else as `<attribute name value>`. */
export function attributesIn(success: CasElement): Record<string, string[]> {
  const nested = childrenOf(success, 'attributes')[0]?.$$ ?? [];
  const found = new Map<string, string[]>();
  for (const element of nested.length > 0 ? nested : childrenOf(success, 'attribute')) {
    const name = element.$?.name?.value ?? element.$ns.local;
    const values = found.get(name) ?? [];
    values.push(element.$?.value?.value ?? textIn(element));
    found.set(name, values);
  }
  return Object.fromEntries(found);
}
