// How a command opens Hallpass, acts as the operator, and fails.
import { userInfo } from 'node:os';
import { type Logger, pino } from 'pino';
import type { Administrator } from '../admin/administrator.js';
import { describeProblem, type Outcome } from '../directory/changes/outcome.js';
import { RIGHTS } from '../directory/records/rights.js';
import { type Hallpass, openHallpass } from '../hallpass.js';
import { newDatabaseNotice } from '../stores/database/open.js';
import { InputError } from '../system/errors.js';
import { loadSettings } from '../system/settings/load.js';
import { warn } from './output.js';

export async function withHallpass<T>(
  work: (hallpass: Hallpass, admin: Administrator) => Promise<T>,
): Promise<T> {
  const settings = await loadSettings(process.env, warn);
  const hallpass = await openHallpass(settings, { logger: plainLogger() });
  if (hallpass.database.isNew) warn(newDatabaseNotice(settings));
  try {
    return await work(hallpass, operator());
  } finally {
    await hallpass.close();
  }
}

/** Runs one operation as the operator. A refusal ends the command with its message and a non-zero exit. */
export async function perform<T>(
  operation: (hallpass: Hallpass, admin: Administrator) => Promise<Outcome<T>>,
): Promise<T> {
  return accepted(await withHallpass(operation));
}

export function accepted<T>(outcome: Outcome<T>): T {
  if (outcome.ok) return outcome.value;
  throw new InputError(outcome.problems.map(describeProblem).join('\n'));
}

/** Whoever can run commands can read the database, so they have every right. */
export function operator(): Administrator {
  return { name: `cli:${systemUser()}`, rights: RIGHTS };
}

/** The stores log for a server, in JSON. A person at a terminal gets the sentence and its cause. */
function plainLogger(): Logger {
  function write(line: string): void {
    const { msg, problem, err } = JSON.parse(line);
    const cause = problem ?? err?.message;
    warn(cause ? `${msg} (${cause})` : msg);
  }
  return pino({ level: 'warn' }, { write });
}

function systemUser(): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run under a number that has no name.
    return String(process.getuid?.());
  }
}
