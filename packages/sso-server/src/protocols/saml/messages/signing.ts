// Signs what we send, on a thread of its own. A signature takes milliseconds, and a flood of them must not hold up the hops.
import { Worker } from 'node:worker_threads';
import { MINUTE } from '../../../system/clock.js';
import { messageOf, UnavailableError } from '../../../system/errors.js';
import { packageFile } from '../../../system/package-file.js';
import type { SamlSigner } from '../keyring.js';
import { refuseIfTooMany } from '../turns.js';
import type { SigningJob, SigningResult } from './signing-thread.js';
import { element, type Markup, rewritten } from './xml-tree.js';

/** After this long with no work, the thread ends and gives its memory back. */
const IDLE_TIME = 10 * MINUTE;

export type Sign = (message: Markup, signer: SamlSigner) => Promise<Markup>;

type Ask = (job: SigningJob) => Promise<SigningResult>;

export function certificateData(certificate: string): Markup {
  return element('ds:X509Data', {}, element('ds:X509Certificate', {}, certificate));
}

/** A thread is started for the first message, and again after one has ended or failed. */
export function createSigning(program: URL = packageFile('dist/signer/signing-thread.js')): Sign {
  let ask: Ask | undefined;
  return async ({ xml }: Markup, { privateKey, certificate }: SamlSigner): Promise<Markup> => {
    ask ??= startThread(program, (): void => {
      ask = undefined;
    });
    const result = await ask({ xml, privateKey, keyInfo: certificateData(certificate).xml });
    if ('fault' in result) throw new Error(`A SAML message could not be signed: ${result.fault}`);
    return rewritten(result.xml);
  };
}

function startThread(program: URL, onEnd: () => void): Ask {
  const worker = new Worker(program, { execArgv: [] });
  const waiting = new Map<number, { resolve(result: SigningResult): void; reject(error: Error): void }>();
  const idle = setTimeout((): void => end('it has been silent for too long'), IDLE_TIME).unref();
  let lastId = 0;
  let hasEnded = false;

  function end(cause: unknown): void {
    if (hasEnded) return;
    hasEnded = true;
    clearTimeout(idle);
    void worker.terminate();
    onEnd();
    const error = new UnavailableError(`The thread that signs SAML messages failed: ${messageOf(cause)}`, {
      cause,
    });
    for (const job of waiting.values()) job.reject(error);
  }

  worker.on('error', end);
  worker.on('exit', (code: number): void => end(`exit code ${code}`));
  worker.on('message', ([id, result]: [number, SigningResult]): void => {
    waiting.get(id)?.resolve(result);
    waiting.delete(id);
    if (waiting.size === 0) worker.unref();
  });

  return (job: SigningJob): Promise<SigningResult> => {
    refuseIfTooMany(waiting.size);
    const id = ++lastId;
    worker.postMessage([id, job]);
    worker.ref();
    idle.refresh();
    return new Promise((resolve, reject) => waiting.set(id, { resolve, reject }));
  };
}
