import { partsOf } from '../values/parts.js';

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
