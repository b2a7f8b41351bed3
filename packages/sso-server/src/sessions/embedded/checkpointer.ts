// Copies the write-ahead log into the file on another thread. SQLite would do it, and wait for the disk, on the event loop.
import AsyncDatabase from 'libsql/promise';

const INTERVAL = 200;

export interface Checkpointer {
  /** Call it after a commit. */
  schedule(): void;
  close(): Promise<void>;
}

/** SQLite's own checkpoint stays on. It finds little left to do, and it takes over if this one fails. */
export function createCheckpointer(path: string): Checkpointer {
  let file: AsyncDatabase | undefined;
  let timer: NodeJS.Timeout | undefined;
  let running: Promise<void> | undefined;

  async function checkpoint(): Promise<void> {
    try {
      file ??= new AsyncDatabase(path, {});
      await file.exec('PRAGMA wal_checkpoint(PASSIVE)');
    } catch {
      // Whatever is wrong with the file, the next write reports it.
    }
    timer = undefined;
  }

  return {
    schedule(): void {
      timer ??= setTimeout((): void => {
        running = checkpoint();
      }, INTERVAL).unref();
    },
    async close(): Promise<void> {
      clearTimeout(timer);
      await running;
      file?.close();
    },
  };
}
