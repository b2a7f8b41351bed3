// Vitest runs every *.test.ts; scripts/test.js picks the folders of each suite. Playwright has e2e/browser.
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{packages,e2e,scripts}/**/*.test.ts'],
    exclude: ['**/node_modules/**', '**/dist/**', 'e2e/browser/**'],
    // Tests start real servers, often on a busy machine. No test asserts on speed.
    testTimeout: 60_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 20_000, interval: 25 } },
  },
});
