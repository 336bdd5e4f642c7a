import { defineConfig } from '@playwright/test';
import { launchOptions } from './testing/launch-options.ts';

export default defineConfig({
  testMatch: '*/e2e/**/*.spec.ts',
  fullyParallel: true,
  workers: 2,
  retries: 0,
  forbidOnly: true,
  // Guards against hangs, not measures of speed.
  timeout: 90_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: { launchOptions },
});
