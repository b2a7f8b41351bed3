// Temporary folders and files, removed when the test process ends.
import { chmodSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { whenProcessEnds } from './last-will.js';

let root: string | undefined;

function scratchRoot(): string {
  if (root === undefined) {
    root = mkdtempSync(join(tmpdir(), 'hallpass-'));
    // Daemons that refuse to run as root must be able to reach their folders.
    chmodSync(root, 0o711);
    // The pause lets child processes die first, so that they write nothing afterwards.
    whenProcessEnds('sleep 1; rm -rf "$1"', root);
  }
  return root;
}

/** A new folder, holding `files` (relative path to content). */
export function scratchDir(files: Record<string, string | Uint8Array> = {}): string {
  const dir = mkdtempSync(join(scratchRoot(), 'd'));
  chmodSync(dir, 0o755);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), content);
  }
  return dir;
}

export function scratchFile(name: string, content: string | Uint8Array): string {
  return join(scratchDir({ [name]: content }), name);
}
