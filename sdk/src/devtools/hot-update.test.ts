import { expect, test } from 'vitest';
import { isHotUpdateOf } from './hot-update.js';

const stack = (url) => `Error
    at connectDevtools (http://localhost:5173/node_modules/.vite/deps/json-tracer.js?v=1a2b:10:5)
    at http://localhost:5173/src/${url}:3:1`;

test.each([
  ['trace.ts', 'trace.ts?t=100', true],
  ['trace.ts?t=100', 'trace.ts?t=200', true],
  ['app.vue?vue&type=script', 'app.vue?vue&t=200&type=script', true],
  ['trace.ts', 'trace.ts', false],
  ['trace.ts?t=100', 'trace.ts?t=100', false],
  ['other.ts', 'trace.ts?t=100', false],
])('a call from %s, then one from %s: %s', (older, newer, expected) => {
  expect(isHotUpdateOf(stack(older), stack(newer))).toBe(expected);
});
