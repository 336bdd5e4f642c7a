import { defineConfig } from '@playwright/test';
import { launchOptions } from './testing/launch-options.ts';

export default defineConfig({
  testMatch: '*/bench/**/*.bench.ts',
  // Two benchmarks at once would time each other.
  workers: 1,
  retries: 0,
  // Guards against hangs, not measures of speed.
  timeout: 20 * 60_000,
  expect: { timeout: 60_000 },
  reporter: 'list',
  use: { launchOptions },
});
