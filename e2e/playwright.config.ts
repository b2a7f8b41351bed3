// The browser tests run in the machine's own Chromium, so nothing is downloaded.
import { defineConfig } from '@playwright/test';
import { findChromium } from '../scripts/test/programs.js';

export default defineConfig({
  testDir: 'browser',
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: {
    locale: 'en-US',
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: findChromium(),
      args: [
        '--disable-gpu',
        '--disable-quic',
        '--no-first-run',
        '--disable-background-networking',
        '--disable-component-update',
        '--disable-sync',
        // Names such as sso.test and wiki.test are different sites on loopback.
        '--host-resolver-rules=MAP *.test 127.0.0.1',
      ],
    },
  },
});
