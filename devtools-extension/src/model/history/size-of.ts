import { Described } from 'json-tracer/protocol';

/** About how many bytes of heap a decoded value holds. */
export function sizeOf(value: unknown): number {
  if (typeof value === 'string') return 16 + value.length * 2;
  if (typeof value !== 'object' || value === null) return 12;
  if (value instanceof Described) return 24 + sizeOf(value.label) + sizeOf(value.content);
  let bytes = 32;
  const isIterable = Array.isArray(value) || value instanceof Set || value instanceof Map;
  for (const item of isIterable ? value : Object.entries(value)) bytes += 4 + sizeOf(item);
  return bytes;
}
