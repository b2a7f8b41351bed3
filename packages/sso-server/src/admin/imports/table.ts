// Finds the table in a delimited file: its header, whatever stands above it, its delimiter, and each row's line.
import { CsvError, type Options, parse } from 'csv-parse/sync';
import type { FileProblem } from '../../system/files/problems.js';

export interface TableRow {
  /** Where it starts; a quoted cell may span lines. */
  line: number;
  cells: string[];
  /** Only if spaces were trimmed off unquoted cells: the cells with those spaces. */
  untrimmed?: string[];
}

export interface Table {
  header: TableRow;
  /** Blank rows are left out. */
  rows: TableRow[];
  problems: FileProblem[];
}

const DELIMITERS = [',', ';', '\t', '|'];
const MOST_TITLE_LINES = 50;

/** A quote inside an unquoted cell is text, as spreadsheets read it. */
const LENIENT: Options = { relax_quotes: true, relax_column_count: true, record_delimiter: '\n' };

/** The header is the first line that `rate` gives more than one, or else the first that it gives one. */
export function readTable(text: string, rate: (cells: string[]) => number): Table | undefined {
  const lines = text.split('\n', MOST_TITLE_LINES);
  let best = { rating: 0, index: 0, delimiter: '' };
  for (const [index, line] of lines.entries()) {
    for (const delimiter of DELIMITERS) {
      const rating = rate(line.split(delimiter));
      if (rating > best.rating) best = { rating, index, delimiter };
    }
    // A fuller header further down would turn the rows above it into a title.
    if (best.rating > 1) break;
  }
  if (best.rating === 0) return undefined;

  const start = lines.slice(0, best.index).reduce((length, line) => length + line.length + 1, 0);
  const { rows, problems } = readRows(text.slice(start), best.delimiter, best.index + 1);
  const header = rows.shift();
  return header && { header, rows, problems };
}

function readRows(text: string, delimiter: string, firstLine: number): Omit<Table, 'header'> {
  const rows: TableRow[] = [];
  const problems: FileProblem[] = [];
  const padding = new RegExp(
    `(^|[${delimiter}])[^\\S\\n${delimiter}]|[^\\S\\n${delimiter}]([${delimiter}\\n]|$)`,
  );
  let line = firstLine;

  function take({ record, raw }: { record: string[]; raw: string }): null {
    const cells = record.map((cell) => unwrap(cell));
    // A table that was copied from a Markdown page ends with its fence.
    if (cells.some((cell) => cell.trim() !== '') && raw.trim() !== '```') {
      rows.push({ line, cells, ...(padding.test(raw) && { untrimmed: untrimmed(raw, delimiter, record) }) });
    }
    line += raw.split('\n').length - 1;
    return null;
  }

  try {
    // The library's types do not show that `raw` changes what `on_record` gets.
    parse(text, {
      ...LENIENT,
      delimiter,
      trim: true,
      raw: true,
      on_record: take as Options['on_record'] & typeof take,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // The library's message would quote the cell, which may be a password.
    const message = 'a double quote is out of place, so the rest cannot be read; write "a ""quoted"" word"';
    problems.push({ line, message });
  }
  return { rows, problems };
}

function untrimmed(raw: string, delimiter: string, trimmed: string[]): string[] {
  const [cells = []] = parse(raw, { ...LENIENT, delimiter, skip_records_with_error: true, to: 1 });
  // A quoted cell after a space reads differently without trimming, and its spaces are not in doubt.
  return trimmed.map((cell, index) => (cells[index]?.trim() === cell ? cells[index] : cell));
}

/** People write ="007" to keep a spreadsheet from dropping the zeros. */
function unwrap(cell: string): string {
  return /^="(\d+)"$/.exec(cell)?.[1] ?? cell;
}
