// What the commands that import people share: their options, the progress bar and the summary.
import { type Command, InvalidArgumentError } from 'commander';
import type { ImportBatch } from '../admin/imports/batch.js';
import { type ImportOptions, runImport } from '../admin/imports/run-import.js';
import type { Effect } from '../directory/changes/effect.js';
import type { HashSettings } from '../directory/hashes/foreign-password.js';
import type { Hallpass } from '../hallpass.js';
import { readText } from '../system/files/read-text.js';
import { MOST_ITERATIONS, SHIRO_ALGORITHMS, shiroAlgorithm } from '../system/settings/hash-settings.js';
import { warn } from './output.js';
import { spareMemory, withHallpass } from './run.js';

export interface ImportFlags extends HashSettings, Omit<ImportOptions, 'onProgress'> {
  encoding?: string;
}

const HASH_NAMES = `${SHIRO_ALGORITHMS.join(', ')} or plain`;
const BAR_WIDTH = 30;
const MOST_LISTED = 20;

export function withImportOptions(command: Command): Command {
  return command
    .argument('<file>')
    .option('--dry-run', 'check the file and show what would change, but change nothing')
    .option('--encoding <name>', "the file's encoding, if its bytes do not show it")
    .option('--hash <algorithm>', `the algorithm of bare hex or base64 hashes: ${HASH_NAMES}`, parseAlgorithm)
    .option('--iterations <count>', 'the rounds of those hashes', parseIterations);
}

export async function importFile<Batch extends ImportBatch>(
  path: string,
  flags: ImportFlags,
  read: (text: string, hallpass: Hallpass) => Batch | Promise<Batch>,
): Promise<Batch> {
  spareMemory();
  const text = await readText(path, { encoding: flags.encoding, warn });
  return withHallpass(async (hallpass, admin) => {
    const batch = await read(text, hallpass);
    const importing = runImport(hallpass, admin, path, batch, { ...flags, onProgress: drawProgress });
    const { effects, poorPasswords, warnings } = await importing.finally(() => redrawLine(''));
    if (flags.dryRun) console.log('Dry run, so nothing was changed. It would be:');
    report(effects, batch);
    if (poorPasswords > 0) console.log(`Short or common passwords, taken as they are: ${poorPasswords}.`);
    for (const warning of warnings) warn(warning);
    return batch;
  });
}

function report(effects: Effect[], batch: ImportBatch): void {
  const matching = (kind: Effect['kind'], action: Effect['action']): Effect[] =>
    effects.filter((effect) => effect.kind === kind && effect.action === action);
  const [created, updated] = [matching('user', 'create').length, matching('user', 'update')];
  const unchanged = batch.users.length - created - updated.length;
  console.log(`Users: ${created} created, ${updated.length} updated, ${unchanged} unchanged.`);

  const roles = [...matching('role', 'create'), ...matching('role', 'update')];
  for (const list of [updated, roles]) {
    for (const { action, kind, name, details } of list.slice(0, MOST_LISTED)) {
      console.log(`  ${action} ${kind} ${name} (${details.join('; ') || 'no permissions'})`);
    }
    if (list.length > MOST_LISTED) console.log(`  and ${list.length - MOST_LISTED} more`);
  }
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
