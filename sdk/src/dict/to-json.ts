import { type Plain, tagOf, unwrap } from './plain.js';

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

/** `JSON.stringify` recurses, and some engines run out of stack not far beyond this. */
const MAX_DEPTH = 1500;

/**
 * A value that `JSON.stringify` always takes. A bigint, NaN, ±Infinity and a Date become strings, `undefined` becomes
 * null, a Set becomes a list, and a Map a list of `[key, value]`.
 */
export function toJSON(dict: unknown): Json {
  const ancestors = new Set<unknown>();

  /** Takes the holder and not the value, because the read itself may throw. */
  function convert(holder: object, key: string | number): Json {
    let source: unknown;
    try {
      source = (holder as Plain)[key];
      if (ancestors.has(source)) return '[Circular]';
      // Old libraries give every array a `toJSON`.
      const value = Array.isArray(source) && 'toJSON' in [] ? source : unwrap(source);
      if (value == null) return null;
      if (typeof value === 'boolean' || Number.isFinite(value)) return value as boolean | number;
      if (typeof value !== 'object') return String(value);
      if (ancestors.size > MAX_DEPTH) return '[Too deep]';

      ancestors.add(source);
      const json = isCollection(value)
        ? [...value].map((item) => convert([item], 0))
        : Object.fromEntries(Object.keys(value).map((name) => [name, convert(value, name)]));
      ancestors.delete(source);
      return json;
    } catch {
      ancestors.delete(source);
      return '[Unreadable]';
    }
  }
  return convert([dict], 0);
}

function isCollection(value: object): value is Iterable<unknown> {
  return Array.isArray(value) || ['Map', 'Set'].includes(tagOf(value));
}
