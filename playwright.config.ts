import { defineConfig } from '@playwright/test';
import { launchOptions } from './e2e/support/browser.mjs';

const port = Number(process.env.TEST_PORT ?? 4748);

export default defineConfig({
  testDir: 'e2e',
  testMatch: '*.spec.ts',
  fullyParallel: true,
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: !!process.env.CI,
  reporter: 'list',
  use: {
    baseURL: `http://127.0.0.1:${port}`,
    viewport: { width: 1280, height: 720 },
    actionTimeout: 20_000,
    launchOptions: launchOptions(),
  },
  webServer: { command: `node dist/node/oskar-model.js --port ${port}`, port },
});
