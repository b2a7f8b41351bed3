// Reads an upload on a thread of its own. The parsers never pause, and a small file can be made to keep them busy.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { SECOND } from '../../system/clock.js';
import { packageFile } from '../../system/package-file.js';
import type { UsersFile } from './batch.js';
import type { ImportSource, ReadingContext, ReadUsersOptions } from './formats/read-users.js';

export interface ReadingJob {
  source: ImportSource;
  options: Omit<ReadUsersOptions, 'warn'>;
  context: ReadingContext;
}

export type ReadingResult = { file: UsersFile; warnings: string[] } | { fault: string };

const TIME_LIMIT = 20 * SECOND;
const MOST_HEAP_MIB = 192;

export async function readApart(job: ReadingJob): Promise<ReadingResult> {
  const worker = new Worker(packageFile('dist/reader/reader-thread.js'), {
    workerData: job,
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: MOST_HEAP_MIB },
  });
  try {
    const [result] = await once(worker, 'message', { signal: AbortSignal.timeout(TIME_LIMIT) });
    return result;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'ABORT_ERR' && code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
    return {
      fault: 'This file takes too much time or memory to read. Split it, or use "sso-server import users".',
    };
  } finally {
    await worker.terminate();
  }
}
