// Finds the table of users in an Excel workbook. It is then read as a CSV file's would be.
import { posix } from 'node:path';
import { InputError } from '../../../system/errors.js';
import type { UsersFile } from '../batch.js';
import { MOST_CELLS, tooManyCells } from '../limits.js';
import { tableIn } from '../table.js';
import { headerRating, readUsersTable, type UsersFileOptions } from '../users-file.js';
import type { ImportSource } from './read-users.js';
import { readFormats, readSheet, readStrings } from './xlsx-cells.js';
import { openWorkbook, type PartReader } from './xlsx-package.js';

interface WorkbookOutline {
  /** The visible ones, in the order of their tabs. */
  sheets: { title: string; path: string }[];
  epoch: number;
}

function outlineOf(read: PartReader): WorkbookOutline {
  const paths = new Map<string | undefined, string>();
  read('xl/_rels/workbook.xml.rels', {
    open: (_, { Id, Target = '' }) => void paths.set(Id, posix.resolve('/xl', Target).slice(1)),
  });
  const outline: WorkbookOutline = { sheets: [], epoch: Date.UTC(1899, 11, 30) };
  read('xl/workbook.xml', {
    open(name: string, attributes: Record<string, string | undefined>): void {
      if (/^(?:1|true)$/.test(attributes.date1904 ?? '')) outline.epoch = Date.UTC(1904, 0);
      const path = paths.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1]);
      const isVisible = name === 'sheet' && (attributes.state ?? 'visible') === 'visible';
      if (isVisible && path && !outline.sheets.some((sheet) => sheet.path === path))
        outline.sheets.push({ title: attributes.name ?? '', path });
    },
  });
  return outline;
}

export function readWorkbook(
  source: ImportSource,
  options: UsersFileOptions,
  released: readonly string[],
): UsersFile {
  const read = openWorkbook(source);
  const { sheets, epoch } = outlineOf(read);
  const context = { strings: readStrings(read, source.name), formats: readFormats(read), epoch };
  let cells = 0;
  function count(more: number): void {
    cells += more;
    if (cells > MOST_CELLS) throw new InputError(`${source.name}: ${tooManyCells()}.`);
  }

  for (const sheet of sheets) {
    const table = tableIn(readSheet(read, sheet.path, context, count), headerRating(options));
    if (!table) continue;
    const others = sheets.filter((other) => other !== sheet).map(({ title }) => `"${title}"`);
    const notes =
      others.length > 0 ? [`only the sheet "${sheet.title}" is read, and not ${others.join(', ')}`] : [];
    return { ...readUsersTable(table, options, released), notes };
  }
  return readUsersTable(undefined, options, released);
}
