// CSV that a spreadsheet opens as text: no cell becomes a formula.

/** Excel reads UTF-8 only after a byte-order mark. */
export function csvHead(columns: string[]): string {
  return `\ufeff${columns.join(',')}\r\n`;
}

export async function csvRows(columns: string[], rows: object[]): Promise<string> {
  const { stringify } = await import('csv-stringify/sync');
  return stringify(rows, {
    columns,
    escape_formulas: true,
    quoted_string: true,
    record_delimiter: 'windows',
  });
}
