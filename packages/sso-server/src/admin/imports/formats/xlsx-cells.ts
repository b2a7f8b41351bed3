// Turns a worksheet's cells into the text that the person saw in them.
import { InputError } from '../../../system/errors.js';
import { MOST_CELLS, tooManyCells } from '../limits.js';
import type { Table, TableRow } from '../table.js';
import type { PartReader, XmlVisitor } from './xlsx-package.js';

export interface CellContext {
  strings: string[];
  /** The number format of each style. */
  formats: string[];
  /** The time of day 0. */
  epoch: number;
}

const DAY = 86_400_000;
/** A spreadsheet keeps 15 digits of a number. */
const FIRST_ROUNDED = 1e15;

function unescaped(text: string): string {
  return text
    .replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(/\r\n?/g, '\n');
}

/** Collects the text of `si` or `is` elements, without their phonetic guides. */
function richText(): XmlVisitor & { take(): string } {
  let [text, isGuide] = ['', false];
  return {
    open(name: string): void {
      if (name === 'rPh') isGuide = true;
    },
    close(name: string, content: string): void {
      if (name === 'rPh') isGuide = false;
      if (name === 't' && !isGuide) text += content;
    },
    take(): string {
      const whole = unescaped(text);
      text = '';
      return whole;
    },
  };
}

export function readStrings(read: PartReader, name: string): string[] {
  const strings: string[] = [];
  const rich = richText();
  read('xl/sharedStrings.xml', {
    ...rich,
    close(element: string, text: string): void {
      rich.close?.(element, text);
      if (element === 'si' && strings.push(rich.take()) > MOST_CELLS)
        throw new InputError(`${name}: ${tooManyCells()}.`);
    },
  });
  return strings;
}

export function readFormats(read: PartReader): string[] {
  const codes = new Map<number, string>();
  const formats: string[] = [];
  let isCellStyle = false;
  read('xl/styles.xml', {
    open(name: string, { numFmtId, formatCode = '' }: Record<string, string | undefined>): void {
      const id = Number(numFmtId);
      const isDate =
        (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
      if (name === 'numFmt' && !codes.has(id))
        codes.set(id, formatCode.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|\\./g, ''));
      if (name === 'cellXfs') isCellStyle = true;
      if (name === 'xf' && isCellStyle) formats.push(codes.get(id) ?? (isDate ? 'd' : ''));
    },
  });
  return formats;
}

function numberText(value: number, format: string): string {
  if (Math.abs(value) >= FIRST_ROUNDED) return value.toExponential().toUpperCase();
  const text = String(Number(value.toPrecision(15)));
  return /^0+$/.test(format) && /^\d+$/.test(text) ? text.padStart(format.length, '0') : text;
}

function dateText(time: number): string {
  const date = new Date(Math.round(time / 1000) * 1000);
  return Number.isNaN(date.getTime()) ? '' : date.toISOString().slice(0, 19).replace('T00:00:00', '');
}

/** `B7` is 1. */
function columnOf(reference: string): number {
  return (
    [...reference.replace(/\d+/, '')].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) -
    1
  );
}

/** `count` is told of each cell before it takes memory, and may throw. */
export function readSheet(
  read: PartReader,
  path: string,
  context: CellContext,
  count: (cells: number) => void,
): Omit<Table, 'header'> {
  const sheet: Omit<Table, 'header'> = { rows: [], problems: [] };
  const rich = richText();
  let row: TableRow = { line: 0, cells: [] };
  let cell: Record<string, string | undefined> = {};
  let [column, hasFormula] = [-1, false];
  let value: string | undefined;

  function cellText(): string {
    const { t: type = 'n', s: style } = cell;
    if (type === 'inlineStr') return rich.take();
    if (type === 'e' || (hasFormula && (value === undefined || (value === '' && type === 'n'))))
      sheet.problems.push({
        line: row.line,
        message: `the formula in column ${column + 1} has no result; correct it, and save the workbook again`,
      });
    if (!value) return '';
    const shared = type === 's' ? context.strings[Number(value)] : '';
    // Read as empty, a cell such as "Suspended" would let its user in.
    if (shared === undefined || (type === 'n' && Number.isNaN(Number(value))))
      sheet.problems.push({
        line: row.line,
        message: `the cell in column ${column + 1} is damaged; save the workbook again`,
      });
    if (type === 's') return shared ?? '';
    if (type === 'b') return String(value === '1' || value === 'true');
    const format = context.formats[Number(style ?? 0)] ?? '';
    if (type !== 'n' && type !== 'd') return unescaped(value);
    if (type === 'n' && !/[dmyhs]/i.test(format)) return numberText(Number(value), format);
    row.dates = [...(row.dates ?? []), column];
    return type === 'd' ? value : dateText(context.epoch + Number(value) * DAY);
  }

  function closeCell(): void {
    const text = cellText();
    if (text === '') return;
    count(Math.max(column + 1 - row.cells.length, 1));
    while (row.cells.length < column) row.cells.push('');
    row.cells[column] = text;
  }

  read(path, {
    open(name: string, attributes: Record<string, string | undefined>): void {
      rich.open?.(name, attributes);
      if (name === 'row') [row, column] = [{ line: Number(attributes.r ?? row.line + 1), cells: [] }, -1];
      if (name === 'f') hasFormula = true;
      if (name !== 'c') return;
      [cell, value, hasFormula] = [attributes, undefined, false];
      column = attributes.r ? columnOf(attributes.r) : column + 1;
    },
    close(name: string, text: string): void {
      rich.close?.(name, text);
      if (name === 'v') value = text;
      if (name === 'c') closeCell();
      if (name === 'row' && row.cells.some((one) => one.trim() !== '')) sheet.rows.push(row);
    },
  });
  return sheet;
}
