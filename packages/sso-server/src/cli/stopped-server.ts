// For commands that must have the data folder to themselves.
import { FolderInUseError, lockDataFolder } from '../stores/sessions/folder-lock.js';
import { InputError } from '../system/errors.js';

/** It holds the server's own lock, so none can start meanwhile either. */
export async function whileServerIsStopped<T>(dataDir: string, work: () => Promise<T>): Promise<T> {
  let lock: { release(): void };
  try {
    lock = lockDataFolder(dataDir);
  } catch (error) {
    if (!(error instanceof FolderInUseError)) throw error;
    throw new InputError(`A server is using the data folder ${dataDir}. Stop it first.`);
  }
  try {
    return await work();
  } finally {
    lock.release();
  }
}
