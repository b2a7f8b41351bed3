// Prints records for people, or as JSON for programs.
import { writeFileSync } from 'node:fs';
import { Socket } from 'node:net';
import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Option } from 'commander';
import type { Page } from '../admin/records.js';
import { done, type Outcome } from '../directory/changes/outcome.js';
import { InputError, messageOf } from '../system/errors.js';

export interface OutputFormat {
  json?: boolean | undefined;
}

export function jsonOption(): Option {
  return new Option('--json', 'print JSON');
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}

/** Warnings go to standard error, so that they are seen when the output is sent to a file. */
export function warn(message: string): void {
  console.error(`Warning: ${withoutControls(message)}`);
}

/** For a person at a terminal. Standard output stays as scripts know it. */
export function hint(message: string): void {
  if (process.stderr.isTTY) console.error(message);
}

/** Other people's text must not reach the terminal as escape codes. */
export function withoutControls(text: string): string {
  return text.replace(/\p{Cc}/gu, '\ufffd');
}

/** Makes a command fail if its output was lost, which `console.log` keeps quiet. A reader such as `head` may leave early. */
export function failOnLostOutput(): void {
  const stdout: Writable = process.stdout;
  // Pipes and terminals are sockets. Asking `fstatSync` instead would stop Node.js 20 from following links in later imports.
  if (!(stdout instanceof Socket)) {
    // Node.js takes a short write to a file for a whole one, so a disk that fills half way would go unseen.
    stdout._write = (chunk: Buffer, _encoding, written): void => {
      try {
        writeFileSync(process.stdout.fd, chunk);
      } catch (error) {
        written(error as Error);
        return;
      }
      written();
    };
  }
  let failure: Error | undefined;
  stdout.on('error', (error: NodeJS.ErrnoException): void => {
    if (error.code !== 'EPIPE') failure ??= error;
  });
  process.once('exit', (code): void => {
    if (!failure || code !== 0) return;
    console.error(`Cannot write the output: ${messageOf(failure)}. Any change that the command made stands.`);
    process.exitCode = 1;
  });
}

/** For long output: it waits for a slow reader, and stops when the disk is full. */
export async function printText(pieces: Iterable<string> | AsyncIterable<string>): Promise<void> {
  await pipeline(pieces, process.stdout).catch((error: NodeJS.ErrnoException) => {
    if (error.syscall !== 'write') throw error;
    if (error.code !== 'EPIPE') throw new InputError(`Cannot write the output: ${messageOf(error)}.`);
  });
}

/** `columns` maps each heading to its cell. */
export function printList<T>(
  items: T[],
  { json }: OutputFormat,
  columns: Record<string, (item: T) => unknown>,
): void {
  if (json) printJson(items);
  else if (items.length === 0) console.log('None.');
  else
    printRows([
      Object.keys(columns),
      ...items.map((item) => Object.values(columns).map((cell) => cell(item))),
    ]);
}

export function printRecord(record: object, { json }: OutputFormat): void {
  if (json) printJson(record);
  else printRows(Object.entries(record));
}

/** Follows an operation's pages to the end, or until there are `most` items. */
export async function allPages<T>(
  read: (paging: { after: string | undefined; limit: number }) => Promise<Outcome<Page<T>>>,
  most: number = Number.POSITIVE_INFINITY,
): Promise<Outcome<T[]>> {
  const items: T[] = [];
  let after: string | undefined;
  do {
    const page = await read({ after, limit: Math.min(500, most - items.length) });
    if (!page.ok) return page;
    items.push(...page.value.items);
    after = page.value.next ?? undefined;
  } while (after !== undefined && items.length < most);
  return done(items);
}

function printRows(rows: unknown[][]): void {
  const cells = rows.map((row) => row.map(cellText));
  const widths = (cells[0] ?? []).map((_cell, column) =>
    cells.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0),
  );
  const lines = cells.map((row) => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  '));
  console.log(lines.map((line) => line.trimEnd()).join('\n'));
}

function cellText(value: unknown): string {
  if (Array.isArray(value)) return value.map(cellText).join(', ');
  const text = typeof value === 'object' && value !== null ? JSON.stringify(value) : String(value ?? '');
  return withoutControls(text);
}
