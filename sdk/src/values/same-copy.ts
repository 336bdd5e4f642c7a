import { partsOf } from './parts.js';

/** Whether two captured values would reach a reader as the same. It stops at the first difference. */
export function isSameCopy(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (!a || !b || typeof a !== 'object' || typeof b !== 'object') return false;
  const left = partsOf(a);
  const right = partsOf(b);
  return left.length === right.length && left.every((part, index) => isSameCopy(part, right[index]));
}
