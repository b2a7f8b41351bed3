// Child processes that are waited for by polling, stopped by id and never orphaned.
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { whenProcessEnds } from './last-will.js';
import type { SystemAccount } from './programs.js';
import { type Check, waitUntil } from './wait.js';

const STOP_GRACE_MS = 20_000;

export type Environment = Record<string, string | undefined>;

export interface RunOptions {
  /** Added to this process's environment; undefined removes a variable. */
  env?: Environment;
  cwd?: string;
  input?: string | Uint8Array;
  account?: SystemAccount;
}

export interface RunResult {
  /** Null when a signal ended the process. */
  code: number | null;
  stdout: string;
  stderr: string;
}

export interface DaemonOptions extends RunOptions {
  ready: Check;
  stopSignal?: NodeJS.Signals;
  timeoutMs?: number;
}

export interface Daemon {
  pid(): number;
  /** Standard output and error of every run so far. */
  logs(): string;
  /** Starts it again after `stop` or `kill`, and waits until it is ready. */
  start(): Promise<void>;
  /** Asks it to end, and resolves with its exit code. Safe to repeat. */
  stop(): Promise<number | null>;
  /** kill -9. */
  kill(): Promise<void>;
  restart(): Promise<void>;
  /** SIGSTOP: connections stay open and nothing answers. */
  freeze(): void;
  thaw(): void;
}

interface Child {
  process: ChildProcessWithoutNullStreams;
  ended: Promise<number | null>;
  isRunning(): boolean;
  signalGroup(signal: NodeJS.Signals): void;
}

/** The child leads a process group of its own, which dies with it or with this process. */
function launch(command: string, args: string[], options: RunOptions): Child {
  const env = { ...process.env, ...options.env };
  const child = spawn(command, args, { env, cwd: options.cwd, detached: true, ...options.account });
  child.stdout.setEncoding('utf8');
  child.stderr.setEncoding('utf8');
  child.stdin.on('error', () => {}).end(options.input);

  let running = child.pid !== undefined;
  const signalGroup = (signal: NodeJS.Signals): void => {
    try {
      if (running) process.kill(-Number(child.pid), signal);
    } catch {
      // The whole group has ended already.
    }
  };
  if (running) {
    const cancelWill = whenProcessEnds('kill -s KILL -- "-$1"', String(child.pid));
    child.once('exit', () => {
      signalGroup('SIGKILL');
      running = false;
      cancelWill();
    });
  }
  const ended = new Promise<number | null>((resolve, reject) => {
    child.once('close', resolve).once('error', reject);
  });
  return { process: child, ended, isRunning: () => running, signalGroup };
}

/** Runs a program to its end. A non-zero exit code is a result, not an error. */
export async function run(command: string, args: string[], options: RunOptions = {}): Promise<RunResult> {
  const child = launch(command, args, options);
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child.process[stream].on('data', (text: string) => {
      output[stream] += text;
    });
  }
  return { code: await child.ended, ...output };
}

/** Runs a program that must succeed, and returns its standard output. */
export async function runOrThrow(command: string, args: string[], options: RunOptions = {}): Promise<string> {
  const { code, stdout, stderr } = await run(command, args, options);
  if (code !== 0) throw new Error(`${command} ${args.join(' ')} exited with ${code}:\n${stdout}${stderr}`);
  return stdout;
}

/** Starts a program that stays in the foreground, and waits until `ready` holds. */
export async function startDaemon(command: string, args: string[], options: DaemonOptions): Promise<Daemon> {
  let child: Child;
  let logs = '';
  const record = (text: string): void => {
    logs += text;
  };

  async function start(): Promise<void> {
    child = launch(command, args, options);
    child.process.stdout.on('data', record);
    child.process.stderr.on('data', record);
    const settled = async (): Promise<boolean> => !child.isRunning() || options.ready();
    try {
      await Promise.race([child.ended, waitUntil('it to be ready', settled, options.timeoutMs)]);
      if (!child.isRunning()) throw new Error(`It exited with ${await child.ended}`);
    } catch (cause) {
      child.signalGroup('SIGKILL');
      throw new Error(`${command} ${args.join(' ')} did not start:\n${logs}`, { cause });
    }
  }

  async function stop(): Promise<number | null> {
    const stopping = child;
    stopping.signalGroup('SIGCONT');
    stopping.process.kill(options.stopSignal ?? 'SIGTERM');
    const timer = setTimeout(() => stopping.signalGroup('SIGKILL'), STOP_GRACE_MS);
    return stopping.ended.finally(() => clearTimeout(timer));
  }

  await start();
  return {
    pid: () => Number(child.process.pid),
    logs: () => logs,
    start: async () => (child.isRunning() ? undefined : start()),
    stop,
    kill: async () => {
      child.signalGroup('SIGKILL');
      await child.ended;
    },
    restart: () => stop().then(start),
    freeze: () => child.signalGroup('SIGSTOP'),
    thaw: () => child.signalGroup('SIGCONT'),
  };
}
