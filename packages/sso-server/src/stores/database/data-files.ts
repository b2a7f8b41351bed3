// The files of the data folder, and how they are copied while in use.
import { chmodSync, copyFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Connection from 'libsql';
import { messageOf } from '../../system/errors.js';
import { DATABASE_FILE, SESSIONS_FILE } from './sqlite-file.js';

/**
 * In the order to copy them. The database may show a change as followed up only if the sessions show its effect, so it
 * goes before them. The key goes last, since it is made before anything is sealed with it.
 */
export const DATA_FILES = [DATABASE_FILE, SESSIONS_FILE, 'secret.key'];

/** The copies get their names only once all are whole, and `beforeNaming` has run. */
export function copyDataFiles(files: string[], from: string, to: string, beforeNaming?: () => void): void {
  const partial = (name: string): string => join(to, `${name}.partial`);
  try {
    for (const name of files) {
      // Made anew, so that nothing is written through a link that was left under this name.
      rmSync(partial(name), { force: true });
      writeFileSync(partial(name), '', { flag: 'wx', mode: 0o600 });
      if (name.endsWith('.db')) snapshot(join(from, name), partial(name));
      else copyFileSync(join(from, name), partial(name));
      chmodSync(partial(name), 0o600);
      // An empty append, to wait until the copy is on the disk.
      writeFileSync(partial(name), '', { flag: 'a', flush: true });
    }
    beforeNaming?.();
    for (const name of files.toReversed()) renameSync(partial(name), join(to, name));
  } finally {
    for (const name of files) rmSync(partial(name), { force: true });
  }
}

/**
 * VACUUM INTO reads one committed state, and in WAL mode holds up no writer. It fails on a damaged file. It writes
 * nothing to the source, so it starts no checkpoint there.
 */
function snapshot(source: string, target: string): void {
  const connection = new Connection(source);
  try {
    connection.exec(`PRAGMA busy_timeout = 5000; VACUUM INTO '${target.replaceAll("'", "''")}'`);
  } catch (error) {
    throw new Error(`copying ${source} failed (${messageOf(error)})`, { cause: error });
  } finally {
    connection.close();
  }
}
