// For the server, and for commands that read large files.
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { SECOND } from '../system/clock.js';

const LARGE_HEAP = 100 * 2 ** 20;

/** On a machine with memory to spare, V8 lets garbage grow to several times what is in use. */
export function spareMemory(): void {
  setFlagsFromString('--heap-growing-percent=20');
}

/** A small heap is left alone: the setting slows the start, and has its collector run often for little gain. */
export function spareMemoryOnceLarge(): void {
  const timer = setInterval((): void => {
    if (getHeapStatistics().used_heap_size < LARGE_HEAP) return;
    clearInterval(timer);
    spareMemory();
  }, SECOND).unref();
}
