// Threads for work that would hold up the event loop. Each runs one program, which calls `serveJobs`.
import { Worker } from 'node:worker_threads';
import { messageOf, UnavailableError } from './errors.js';
import type { JobReply } from './serve-jobs.js';

export interface Thread<Job, Result> {
  /** Rejects with UnavailableError if the thread ends first. */
  run(job: Job): Promise<Result>;
  unanswered(): number;
}

export interface Threads {
  /** Starts the program's thread at first need, and again after it has failed. Ask anew for each job. */
  of<Job, Result>(program: URL): Thread<Job, Result>;
  close(): Promise<void>;
}

interface RunningThread extends Thread<unknown, unknown> {
  stop(): Promise<unknown>;
}

export function createThreads(): Threads {
  const running = new Map<string, RunningThread>();
  return {
    of<Job, Result>(program: URL): Thread<Job, Result> {
      const thread = running.get(program.href) ?? startThread(program, () => running.delete(program.href));
      running.set(program.href, thread);
      return thread as Thread<Job, Result>;
    },
    close: async (): Promise<void> =>
      void (await Promise.all([...running.values()].map(({ stop }) => stop()))),
  };
}

/** It keeps the process alive only while it has work. */
function startThread(program: URL, onExit: () => void): RunningThread {
  const worker = new Worker(program, { execArgv: [] });
  const waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  let lastId = 0;
  let cause: unknown;
  let isStopping = false;

  worker.on('message', (reply: JobReply): void => {
    const caller = waiting.get(reply.id);
    waiting.delete(reply.id);
    // Whoever stops it waits for its exit, so the process must not end first.
    if (waiting.size === 0 && !isStopping) worker.unref();
    if ('fault' in reply) caller?.reject(new Error(reply.fault));
    else caller?.resolve(reply.result);
  });
  // An exit follows.
  worker.on('error', (error: unknown): void => {
    cause = error;
  });
  worker.on('exit', (code: number): void => {
    onExit();
    const why = messageOf(cause ?? `exit code ${code}`);
    const error = new UnavailableError(`The thread of ${program.pathname} has ended: ${why}`, { cause });
    for (const caller of waiting.values()) caller.reject(error);
  });
  worker.unref();

  return {
    run: (job: unknown): Promise<unknown> =>
      new Promise((resolve, reject) => {
        const id = ++lastId;
        worker.postMessage({ id, job });
        waiting.set(id, { resolve, reject });
        worker.ref();
      }),
    unanswered: (): number => waiting.size,
    stop(): Promise<unknown> {
      isStopping = true;
      return worker.terminate();
    },
  };
}
