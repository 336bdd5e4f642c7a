import { Described } from '../dict/described.js';

/** A value as JSON. Every container is a list that starts with its type, so no user data can be taken for a tag. */
export type Encoded = string | number | boolean | null | Encoded[];

/** Encodes a captured value. */
export function encodeValue(value: unknown): Encoded {
  if (typeof value === 'number') {
    if (Object.is(value, -0)) return ['number', '-0'];
    return Number.isFinite(value) ? value : ['number', `${value}`];
  }
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return value;
  if (typeof value === 'bigint') return ['bigint', `${value}`];
  if (value === undefined) return ['undefined'];
  if (value instanceof Date) return ['date', encodeValue(+value)];
  if (value instanceof Described) return [value.kind, value.label, encodeValue(value.content)];
  const isSequence = Array.isArray(value) || value instanceof Set;
  const encoded: Encoded[] = [
    Array.isArray(value) ? 'list' : isSequence ? 'set' : value instanceof Map ? 'map' : 'dict',
  ];
  for (const item of isSequence ? value : [...(value instanceof Map ? value : Object.entries(value))].flat()) {
    encoded.push(encodeValue(item));
  }
  return encoded;
}
