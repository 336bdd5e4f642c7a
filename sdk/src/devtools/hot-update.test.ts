// devtools-extension/e2e/hot-updates.spec.ts has the real bundlers.
import { expect, test } from 'vitest';
import { callSite, isHotUpdateOf } from './hot-update.js';

const inVite = (url) => ({
  isPast: true,
  stack: `Error
    at connectDevtools (http://localhost:5173/node_modules/.vite/deps/json-tracer.js?v=1a2b:10:5)
    at http://localhost:5173/src/${url}:3:1`,
});

test.each([
  ['trace.ts', 'trace.ts?t=100', true],
  ['trace.ts?t=100', 'trace.ts?t=200', true],
  ['app.vue?vue&type=script', 'app.vue?vue&t=200&type=script', true],
  ['trace.ts', 'trace.ts', false],
  ['trace.ts?t=100', 'trace.ts?t=100', false],
  ['other.ts', 'trace.ts?t=100', false],
])('a call from %s, then one from %s: %s', (older, newer, expected) => {
  expect(isHotUpdateOf(inVite(older), inVite(newer))).toBe(expected);
});

test('an updater is seen at any depth, replaces no call of its own run, and stacks keep their length', async () => {
  const limit = Error.stackTraceLimit;
  const below = (depth) => (depth ? below(depth - 1) : callSite());
  const applyPhase = () => below(limit + 50);
  const first = applyPhase();
  expect(isHotUpdateOf(first, applyPhase())).toBe(false);
  await Promise.resolve();
  expect([isHotUpdateOf(first, applyPhase()), isHotUpdateOf(first, below(1))]).toEqual([true, false]);
  expect(Error.stackTraceLimit).toBe(limit);
});
