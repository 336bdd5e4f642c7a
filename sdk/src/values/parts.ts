import type { Described } from '../dict/described.js';
import { isPlain } from '../dict/plain.js';

/** A captured object's type, and then what it holds. */
export function partsOf(value: object): unknown[] {
  if (Array.isArray(value)) return ['list', ...value];
  if (value instanceof Date) return ['date', +value];
  if (value instanceof Set) return ['set', ...value];
  if (value instanceof Map) return ['map', ...value].flat();
  if (isPlain(value)) return ['dict', ...Object.entries(value)].flat();
  // Not by `instanceof`: another copy of the SDK may have made it.
  return Object.values(value as Described);
}
