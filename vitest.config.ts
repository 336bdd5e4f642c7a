import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['*/src/**/*.test.{ts,tsx}', 'testing/**/*.test.ts'],
    // The default leaves a core idle, which on a small machine is half of them.
    maxWorkers: '100%',
    setupFiles: ['testing/seed.ts'],
    // A guard against hangs, not a measure of speed.
    testTimeout: 60_000,
  },
});
