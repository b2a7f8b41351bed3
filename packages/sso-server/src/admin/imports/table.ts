// Finds the table in a delimited file: its header, whatever stands above it, its delimiter, and each row's line.
import { CsvError, type Options, parse } from 'csv-parse/sync';
import type { FileProblem } from '../../system/files/problems.js';
import { MOST_CELLS, tooManyCells } from './limits.js';

export interface TableRow {
  /** Where it starts; a quoted cell may span lines. */
  line: number;
  cells: string[];
  /** Only if spaces were trimmed off unquoted cells: the cells with those spaces. */
  untrimmed?: string[];
  /** The columns in which a workbook holds a date. */
  dates?: number[];
}

export interface Table {
  header: TableRow;
  /** Blank rows are left out. */
  rows: TableRow[];
  problems: FileProblem[];
}

const DELIMITERS = [',', ';', '\t', '|'];
const MOST_TITLE_LINES = 50;
const MOST_COLUMNS = 2000;

/** A quote inside an unquoted cell is text, as spreadsheets read it. */
const LENIENT: Options = { relax_quotes: true, relax_column_count: true, record_delimiter: '\n' };

/** How much a line's cells look like the header. */
export type HeaderRater = (cells: string[]) => number;

/** The header is the first line that `rate` gives more than one, or else the first that it gives one. */
function bestOf<Reading extends { cells: string[] }>(
  lines: Reading[][],
  rate: HeaderRater,
): Reading | undefined {
  let best: { rating: number; reading?: Reading } = { rating: 0 };
  for (const readings of lines) {
    for (const reading of readings) {
      const rating = reading.cells.length > MOST_COLUMNS ? 0 : rate(reading.cells);
      if (rating > best.rating) best = { rating, reading };
    }
    // A fuller header further down would turn the rows above it into a title.
    if (best.rating > 1) break;
  }
  return best.reading;
}

/** For rows that are split into cells already. */
export function tableIn({ rows, problems }: Omit<Table, 'header'>, rate: HeaderRater): Table | undefined {
  const header = bestOf(
    rows.slice(0, MOST_TITLE_LINES).map((row) => [row]),
    rate,
  );
  const isBelow = ({ line }: { line: number }): boolean => line > (header?.line ?? 0);
  return header && { header, rows: rows.filter(isBelow), problems: problems.filter(isBelow) };
}

export function readTable(text: string, rate: HeaderRater): Table | undefined {
  const lines = text.split('\n', MOST_TITLE_LINES);
  const readings = lines.map((line, index) =>
    DELIMITERS.map((delimiter) => ({ index, delimiter, cells: line.split(delimiter, MOST_COLUMNS + 1) })),
  );
  const best = bestOf(readings, rate);
  if (best === undefined) return undefined;
  if (hasTooManyCells(text, best.delimiter)) {
    const header = { line: best.index + 1, cells: best.cells };
    return { header, rows: [], problems: [{ line: header.line, message: tooManyCells() }] };
  }

  const start = lines.slice(0, best.index).reduce((length, line) => length + line.length + 1, 0);
  const { rows, problems } = readRows(text.slice(start), best.delimiter, best.index + 1);
  const header = rows.shift();
  return header && { header, rows, problems };
}

/** Counted before any cell is made. A delimiter in quotes counts too. */
function hasTooManyCells(text: string, delimiter: string): boolean {
  let cells = 0;
  for (const end of [delimiter, '\n'])
    for (let at = text.indexOf(end); at >= 0 && cells <= MOST_CELLS; at = text.indexOf(end, at + 1)) cells++;
  return cells > MOST_CELLS;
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
