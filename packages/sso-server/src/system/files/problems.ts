// Gathers the faults of a file, so that all are shown at once, each with its line.
import { InputError } from '../errors.js';

export interface FileProblem {
  line: number;
  message: string;
}

/** Runs `read`, and turns an InputError into a problem on that line. */
export function noting<T>(problems: FileProblem[], line: number, read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    problems.push({ line, message: error.message });
    return undefined;
  }
}

export function refuseProblems(file: string, problems: readonly FileProblem[]): void {
  if (problems.length === 0) return;
  const lines = problems
    .toSorted((one, other) => one.line - other.line)
    .map(({ line, message }) => `  line ${line}: ${message}`);
  const count = problems.length === 1 ? 'a problem' : `${problems.length} problems`;
  throw new InputError(`${file} has ${count}, so nothing was taken from it:\n${lines.join('\n')}`);
}
