// For commands that must have the data folder to themselves.
import { lockDataFolder } from '../stores/sessions/folder-lock.js';
import { InputError } from '../system/errors.js';

/** It holds the server's own lock, so none can start meanwhile either. */
export async function whileServerIsStopped<T>(dataDir: string, work: () => Promise<T>): Promise<T> {
  let lock: { release(): void };
  try {
    lock = lockDataFolder(dataDir);
  } catch (error) {
    const isHeld = error instanceof InputError && error.message.startsWith('Another server');
    throw isHeld ? new InputError(`A server is using the data folder ${dataDir}. Stop it first.`) : error;
  }
  try {
    return await work();
  } finally {
    lock.release();
  }
}
