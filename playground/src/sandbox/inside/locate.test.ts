import { expect, test } from 'vitest';
import { locate } from './locate.ts';

test.each([
  ['Error: no\n    at x (json-tracer:1:50)\n    at load (shop-cart.tsx:12:3)\n    at main.ts:4:1', 'shop-cart.tsx', 12],
  ['Error: no\n    at async main.ts:4:1', 'main.ts', 4],
  ['x@react:1:50\nload@worker.ts:7:3', 'worker.ts', 7],
])("finds the user's innermost line in %j", (stack, file, line) => {
  expect(locate(stack)).toEqual({ file, line });
});

test('finds nothing in a stack of libraries alone', () => {
  expect(locate('Error: no\n    at x (react-dom/client:1:50)\n    at https://example.com/a.ts:1:1')).toBeUndefined();
});
