// The zip file and the XML of a workbook (ECMA-376), read within limits and without building a tree.
import { StringDecoder } from 'node:string_decoder';
import { type UnzipFileInfo, unzipSync } from 'fflate';
import { SaxesParser } from 'saxes';
import { InputError } from '../../../system/errors.js';
import { MOST_UNPACKED_BYTES } from '../limits.js';
import type { ImportSource } from './read-users.js';

/** Names come without their namespace prefixes. */
export interface XmlVisitor {
  open?(name: string, attributes: Record<string, string | undefined>): void;
  /** `text` is what stood in the element after its last child. */
  close?(name: string, text: string): void;
}

/** Does nothing if the workbook has no such part. Throws InputError. */
export type PartReader = (path: string, visitor: XmlVisitor) => void;

const CHUNK = 65_536;

export function openWorkbook({ name, bytes }: ImportSource): PartReader {
  function intact<T>(read: () => T): T {
    try {
      return read();
    } catch (cause) {
      if (cause instanceof InputError) throw cause;
      throw new InputError(`${name}: this is not a whole .xlsx workbook. Save or copy it again.`, { cause });
    }
  }

  const parts: UnzipFileInfo[] = [];
  intact(() => unzipSync(bytes, { filter: (part) => parts.push(part) < 0 }));
  if (!parts.some((part) => part.name === 'xl/workbook.xml'))
    throw new InputError(
      `${name}: this is ${kindOf(parts)}, not an .xlsx workbook. Save the table as .xlsx or "CSV UTF-8".`,
    );
  // A part is unpacked into a buffer of the size that it declares, so a false size gains nothing.
  if (parts.reduce((sum, part) => sum + Math.max(part.size, part.originalSize), 0) > MOST_UNPACKED_BYTES)
    throw new InputError(
      `${name}: a workbook may unpack to at most ${MOST_UNPACKED_BYTES / 2 ** 20} MiB. Split it, or save it as CSV.`,
    );

  return (path: string, visitor: XmlVisitor): void =>
    intact(() => {
      const content = unzipSync(bytes, { filter: (part) => part.name === path })[path];
      if (content) walk(content, visitor);
    });
}

function kindOf(parts: UnzipFileInfo[]): string {
  const has = (path: string): boolean => parts.some(({ name }) => name === path);
  if (has('content.xml')) return 'an OpenDocument file';
  if (has('word/document.xml')) return 'a Word document';
  return has('xl/workbook.bin') ? 'a binary workbook (.xlsb)' : 'a zip archive';
}

/** The parser expands no entities of a document's own. */
function walk(content: Uint8Array, { open, close }: XmlVisitor): void {
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  const parser = new SaxesParser({ position: false, xmlns: false } as const);
  let text = '';
  const append = (more: string): void => {
    text += more;
  };
  parser.on('text', append);
  parser.on('cdata', append);
  parser.on('opentag', ({ name, attributes }) => {
    text = '';
    open?.(local(name), attributes);
  });
  parser.on('closetag', ({ name }) => close?.(local(name), text));
  const decoder = new StringDecoder();
  for (let start = 0; start < content.length; start += CHUNK)
    parser.write(decoder.write(Buffer.from(content.subarray(start, start + CHUNK))));
  parser.close();
}
