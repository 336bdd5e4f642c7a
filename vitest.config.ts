import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['*/src/**/*.test.{ts,tsx}', 'testing/**/*.test.ts'],
    setupFiles: ['testing/seed.ts'],
    // A guard against hangs, not a measure of speed.
    testTimeout: 60_000,
  },
});
