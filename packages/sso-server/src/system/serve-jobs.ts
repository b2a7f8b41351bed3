// The thread's side of threads.ts. build.js bundles each program that calls it apart from the server.
import { parentPort } from 'node:worker_threads';
import { messageOf } from './errors.js';

export type JobReply = { id: number; result: unknown } | { id: number; fault: string };

export function serveJobs<Job>(work: (job: Job) => unknown): void {
  function replyTo(id: number, job: Job): JobReply {
    try {
      return { id, result: work(job) };
    } catch (error) {
      return { id, fault: messageOf(error) };
    }
  }
  parentPort?.on('message', ({ id, job }: { id: number; job: Job }): void =>
    parentPort?.postMessage(replyTo(id, job)),
  );
}
