// The program of the thread that reads an uploaded file. build.js bundles it apart from the server.
import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '../../system/errors.js';
import { readUsers } from './formats/read-users.js';
import { MOST_UPLOADED_ROLES, MOST_UPLOADED_USERS } from './limits.js';
import type { ReadingJob, ReadingResult } from './read-apart.js';

async function read({ source, options, context }: ReadingJob): Promise<ReadingResult> {
  const { name } = source;
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(message);
  try {
    const file = await readUsers({ name, bytes: Buffer.from(source.bytes) }, { ...options, warn }, context);
    const roles = new Set(file.users.flatMap((user) => user.roles ?? []));
    if (file.users.length + file.problems.length <= MOST_UPLOADED_USERS && roles.size <= MOST_UPLOADED_ROLES)
      return { file, warnings };
    return {
      fault: `An upload may hold at most ${MOST_UPLOADED_USERS} users and ${MOST_UPLOADED_ROLES} roles. Split the file, or use "sso-server import users".`,
    };
  } catch (error) {
    if (error instanceof InputError) return { fault: error.message };
    throw error;
  }
}

parentPort?.postMessage(await read(workerData));
