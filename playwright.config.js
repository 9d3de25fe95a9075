import { defineConfig } from '@playwright/test';
import { findBrowser } from './test/support/browser.js';

export default defineConfig({
  testDir: 'test/e2e',
  reporter: 'list',
  // The packaged app that a test loads must run as it was built.
  build: { external: ['**/Program Files/**'] },
  workers: 2,
  fullyParallel: true,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  use: {
    actionTimeout: 15_000,
    viewport: { width: 1280, height: 720 },
    permissions: ['clipboard-read', 'clipboard-write'],
    launchOptions: { executablePath: findBrowser() },
  },
});
