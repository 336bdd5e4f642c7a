import { messageOf } from '../dict/capture.js';

/** The error for a write that needs another kind of field, or of argument, than it was given. */
function mismatch(method: string, key: unknown, problem: string): TypeError {
  return new TypeError(`${method}("${messageOf(key)}"): ${problem}`);
}

export function wrongField(method: string, key: unknown, expected: string): TypeError {
  return mismatch(method, key, `the field holds something other than a ${expected}`);
}

export function expectNumber(method: string, key: unknown, value: unknown): void {
  if (typeof value !== 'number') throw mismatch(method, key, `expected a number, not ${typeof value}`);
}
