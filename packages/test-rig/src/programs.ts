// Finds installed programs, and the account that runs those which refuse to be root.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export interface SystemAccount {
  uid: number;
  gid: number;
}

/** Searches PATH, then the folders where Debian keeps daemons, then `extraDirs`. */
export function findProgram(name: string, extraDirs: string[] = []): string | undefined {
  const dirs = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', '/sbin', ...extraDirs];
  return dirs.map((dir) => join(dir, name)).find((path) => existsSync(path));
}

export function requireProgram(name: string, extraDirs: string[] = []): string {
  const path = findProgram(name, extraDirs);
  if (path === undefined)
    throw new Error(`${name} is not installed. \`pnpm test\` prints how to install it.`);
  return path;
}

/** `nobody` when the tests run as root; otherwise undefined, for the current user will do. */
export function unprivilegedAccount(): SystemAccount | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string): number => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }));
  return { uid: id('-u'), gid: id('-g') };
}
