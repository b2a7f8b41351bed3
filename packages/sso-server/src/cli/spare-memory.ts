// For the server, and for commands that read large files.
import { setFlagsFromString } from 'node:v8';

/** On a machine with memory to spare, V8 lets garbage grow to several times what is in use. */
export function spareMemory(): void {
  setFlagsFromString('--heap-growing-percent=20');
}
