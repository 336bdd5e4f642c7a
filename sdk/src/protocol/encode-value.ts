import type { Described } from '../dict/described.js';
import { isPlain } from '../dict/plain.js';

/** A value as JSON. Every container is a list that starts with its type, so no user data can be taken for a tag. */
export type Encoded = string | number | boolean | null | Encoded[];

/** Encodes a captured value. */
export function encodeValue(value: unknown): Encoded {
  if (value === undefined) return ['undefined'];
  if (typeof value === 'bigint') return ['bigint', `${value}`];
  if (typeof value === 'number') return encodeNumber(value);
  if (typeof value === 'object' && value !== null) return partsOf(value).map(encodeValue);
  return value as string | boolean | null;
}

/** JSON has no NaN and no infinities, and `JSON.stringify` drops the sign of -0. */
function encodeNumber(value: number): Encoded {
  if (Object.is(value, -0)) return ['number', '-0'];
  return Number.isFinite(value) ? value : ['number', `${value}`];
}

/** A captured object's type, and then what it holds. */
export function partsOf(value: object): unknown[] {
  if (Array.isArray(value)) return ['list', ...value];
  if (value instanceof Date) return ['date', +value];
  if (value instanceof Set) return ['set', ...value];
  if (value instanceof Map) return ['map', ...value].flat();
  if (isPlain(value)) return ['dict', ...Object.entries(value)].flat();
  // Not by `instanceof`: another copy of the SDK may have made it.
  const { kind, label, content } = value as Described;
  return [kind, label, content];
}
