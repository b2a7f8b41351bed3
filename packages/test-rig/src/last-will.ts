// Cleans up after this process however it ends, SIGKILL included.
import { spawn } from 'node:child_process';
import type { Socket } from 'node:net';

/**
 * A shell waits on a pipe from this process, and runs `script` (with `argument` as $1) when the pipe
 * closes. The returned function cancels it.
 */
export function whenProcessEnds(script: string, argument: string): () => void {
  const shell = spawn('sh', ['-c', `read -r _ || { ${script}; }`, 'sh', argument], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  shell.unref();
  (shell.stdin as Socket).unref();
  shell.stdin.on('error', () => {});
  return () => shell.stdin.end('\n');
}
