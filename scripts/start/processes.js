// Runs the demo's child processes, and sees that none outlives it.
import { spawn } from 'node:child_process';
import { openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';

const READY_WITHIN_MS = 60_000;
const STOP_WITHIN_MS = 5000;
const HAS_GROUPS = process.platform !== 'win32';
const FOLLOW_PARENT = new URL('follow-parent.js', import.meta.url).href;

/** A developer's own settings must never point the demo at real data, or open it beyond loopback. */
const inherited = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(SSO_|APP_|PORT$|HOST$)/.test(name)),
);

/** Each running child, with a promise of how it ended. */
const running = new Map();

/**
 * The child gets a process group of its own, so that Ctrl-C reaches only this process, which then stops the rest.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} options
 * @returns {{ child: import('node:child_process').ChildProcess, ended: Promise<number | string> }}
 */
function launch(command, args, { env, ...options }) {
  const child = spawn(command, args, { ...options, env: { ...inherited, ...env }, detached: HAS_GROUPS });
  const ended = new Promise((resolve) => {
    child.once('error', (error) => resolve(error.message));
    child.once('close', (code, signal) => resolve(signal ?? code));
  }).finally(() => running.delete(child));
  running.set(child, ended);
  return { child, ended };
}

/**
 * Shows the command's output only if it fails.
 * @param {string} what
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} options
 * @returns {Promise<void>}
 */
export async function runToEnd(what, command, args, options) {
  const { child, ended } = launch(command, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
  const output = [];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => output.push(chunk));
  const outcome = await ended;
  if (outcome !== 0) throw new Error(`${what} failed (${outcome}):\n${Buffer.concat(output)}`);
}

/**
 * Resolves once the service answers. `failure` rejects when it ends.
 * @param {string} name
 * @param {string[]} args
 * @param {{ folder: string, env: Record<string, string>, readyUrl: string }} options
 * @returns {Promise<{ failure: Promise<never> }>}
 */
export async function startService(name, args, { folder, env, readyUrl }) {
  const logFile = join(folder, `${name}.log`);
  const log = openSync(logFile, 'w');
  const options = { cwd: folder, env, stdio: ['ignore', log, log, 'ipc'] };
  const { ended } = launch(process.execPath, ['--import', FOLLOW_PARENT, ...args], options);
  const fail = (what) => {
    throw new Error(`${name} ${what}. The end of ${logFile}:\n${readFileSync(logFile, 'utf8').slice(-2000)}`);
  };
  const failure = ended.then((outcome) => fail(`stopped (${outcome})`));

  const deadline = Date.now() + READY_WITHIN_MS;
  while (!(await Promise.race([failure, answers(readyUrl)]))) {
    if (Date.now() > deadline) fail(`did not answer at ${readyUrl}`);
    await delay(100);
  }
  return { failure };
}

/**
 * @param {string} url
 * @returns {Promise<boolean>}
 */
export async function answers(url) {
  try {
    return (await fetch(url, { method: 'HEAD', signal: AbortSignal.timeout(5000) })).ok;
  } catch {
    return false;
  }
}

/** @returns {Promise<void>} */
export async function stopAll() {
  for (const signal of ['SIGTERM', 'SIGKILL']) {
    for (const child of running.keys()) {
      try {
        process.kill(HAS_GROUPS ? -child.pid : child.pid, signal);
      } catch {
        // It has just ended by itself.
      }
    }
    await Promise.race([Promise.all(running.values()), delay(STOP_WITHIN_MS)]);
  }
}
