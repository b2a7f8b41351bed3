// Closes things in the reverse of the order they were opened in, also when start-up fails half way.
import type { Logger } from 'pino';

export interface Shutdown {
  add(step: () => unknown): void;
  /** A step that fails is logged, and the others still run. */
  run(): Promise<void>;
}

export function createShutdown(logger: Logger, onFailure?: () => void): Shutdown {
  const steps: (() => unknown)[] = [];
  return {
    add(step: () => unknown): void {
      steps.push(step);
    },
    async run(): Promise<void> {
      for (const step of steps.splice(0).reverse()) {
        try {
          await step();
        } catch (error) {
          logger.error({ err: error }, 'a step of the shutdown failed');
          onFailure?.();
        }
      }
    },
  };
}
