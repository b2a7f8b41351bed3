// What the commands that import people share: their options and the progress bar.

import { stat } from 'node:fs/promises';
import { type Command, InvalidArgumentError } from 'commander';
import type { Administrator } from '../admin/administrator.js';
import { checkImportSize } from '../admin/imports/limits.js';
import type { ImportOptions } from '../admin/imports/run-import.js';
import type { HashSettings } from '../directory/hashes/foreign-password.js';
import type { Hallpass } from '../hallpass.js';
import { readBytes } from '../system/files/read-text.js';
import { MOST_ITERATIONS, SHIRO_ALGORITHMS, shiroAlgorithm } from '../system/settings/hash-settings.js';
import { warn, withoutControls } from './output.js';
import { withHallpass } from './run.js';
import { spareMemory } from './spare-memory.js';

export interface ImportFlags extends HashSettings, Omit<ImportOptions, 'onProgress'> {
  encoding?: string;
}

interface ImportTerminal extends Pick<ImportOptions, 'onProgress'> {
  warn(message: string): void;
}

const HASH_NAMES = `${SHIRO_ALGORITHMS.join(', ')} or plain`;
const BAR_WIDTH = 30;

export function withImportOptions(command: Command): Command {
  return command
    .argument('<file>')
    .option('--dry-run', 'check the file and show what would change, but change nothing')
    .option('--add-roles', "add the file's roles to those that users have, and take none away")
    .option('--encoding <name>', "the file's encoding, if its bytes do not show it")
    .option('--hash <algorithm>', `the algorithm of bare hex or base64 hashes: ${HASH_NAMES}`, parseAlgorithm)
    .option('--iterations <count>', 'the rounds of those hashes', parseIterations);
}

/** Call it before the stores are opened, so that a mistyped path makes no new database. */
export async function checkImportFile(path: string): Promise<void> {
  const found = await stat(path).catch(() => undefined);
  // The attempt to read words the error.
  if (found === undefined || found.isDirectory()) await readBytes(path);
  checkImportSize(path, found?.size ?? 0);
}

/** `work` returns the lines of the summary. */
export async function importWithProgress(
  work: (hallpass: Hallpass, admin: Administrator, terminal: ImportTerminal) => Promise<string[]>,
): Promise<void> {
  spareMemory();
  const terminal = {
    onProgress: drawProgress,
    warn(message: string): void {
      redrawLine('');
      warn(message);
    },
  };
  const lines = await withHallpass((hallpass, admin) =>
    work(hallpass, admin, terminal).finally(() => redrawLine('')),
  );
  console.log(lines.map(withoutControls).join('\n'));
}

function drawProgress(step: string, done: number, total: number): void {
  const bar = '#'.repeat(Math.floor((done / total) * BAR_WIDTH)).padEnd(BAR_WIDTH, '-');
  redrawLine(`${step} [${bar}] ${done}/${total}`);
}

function redrawLine(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r${text}\x1b[K`);
}

function parseAlgorithm(name: string): HashSettings['hash'] {
  const algorithm = name === 'plain' ? name : shiroAlgorithm(name);
  if (algorithm) return algorithm;
  throw new InvalidArgumentError(`Choose ${HASH_NAMES}. Hashes that start with "$" need no --hash.`);
}

function parseIterations(text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MOST_ITERATIONS) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from 1 to ${MOST_ITERATIONS}.`);
}
