// Reads distinguished names (RFC 4514 §3). ldapts can write one, but not read one.

type DnPart = [type: string, value: string];

/** The value of the first part: "editor" in cn=editor,ou=groups. */
export function ownName(dn: string): string {
  return partsOf(dn)[0]?.[1] ?? '';
}

/** Equal for two spellings of one DN. */
export function dnKey(dn: string): string {
  return keyOf(partsOf(dn));
}

/** The `dnKey` of its dc= parts. A child domain lies under its parent, so `isUnder` cannot tell the two apart. */
export function domainOf(dn: string): string {
  return keyOf(partsOf(dn).filter(([type]) => type.toLowerCase() === 'dc'));
}

export function isUnder(dn: string, base: string): boolean {
  return dnKey(dn).endsWith(dnKey(base));
}

function keyOf(parts: DnPart[]): string {
  let key = '';
  for (const [type, value] of parts) key += `,${type}=${value.replace(/[%,]/g, encodeURIComponent)}`;
  return key.toLowerCase();
}

function partsOf(dn: string): DnPart[] {
  // Splitting comes first. A pattern that looked for the "=" would read a text without one again from each position.
  return (dn.match(/(?:\\.|[^\\,]+)+/gs) ?? []).flatMap((part): DnPart[] => {
    const equals = part.indexOf('=');
    return equals < 1 ? [] : [[part.slice(0, equals).trim(), unescaped(part.slice(equals + 1).trim())]];
  });
}

function unescaped(value: string): string {
  if (!value.includes('\\')) return value;
  return value.replace(
    /(?:\\[0-9a-f]{2})+|\\(.)/gi,
    (escaped, character?: string) => character ?? Buffer.from(escaped.replaceAll('\\', ''), 'hex').toString(),
  );
}
