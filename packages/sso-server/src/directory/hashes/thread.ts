// Runs a long chain of digests on a thread of its own. node:crypto has no asynchronous call for that.
import type { hash } from 'node:crypto';
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

export type DigestFunction = typeof hash;

/** `work` is sent as source text, so it must use nothing but its parameters and globals. Buffers arrive as Uint8Arrays. */
export async function inThread<Input>(
  work: (digestOf: DigestFunction, input: Input) => Uint8Array,
  input: Input,
): Promise<Buffer> {
  const source = `
    const { parentPort, workerData } = require('node:worker_threads');
    parentPort.postMessage((${work})(require('node:crypto').hash, workerData));`;
  const [digest] = await once(new Worker(source, { eval: true, execArgv: [], workerData: input }), 'message');
  return Buffer.from(digest);
}
