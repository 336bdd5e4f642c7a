// Values are the user's data: a kept call's arguments, result and error, and the text of the control that an
// interaction was with. They show in the panel, and leave it only on request. This file alone says what they are.
import { isPlain, type Plain, write } from '../dict/plain.js';
import { BROWSER_TRACE } from './auto-traces.js';

const KEPT_CALLS_KEYS = ['$slowest', '$failed'];

const LABEL_KEY = '$label';

/** Takes the values out of one trace's tree. What holds none is returned as it is, and not copied. */
export interface ValueFilter {
  /** Whether the field `key` may leave at all. */
  admits(key: string): boolean;
  /** What may leave of the field `key`, or of the whole tree if the key is empty. */
  field(key: string, value: unknown): unknown;
  /** What may leave of an item of the list at `key`. */
  item(key: string, item: unknown): unknown;
}

const NO_FILTER: ValueFilter = { admits: () => true, field: (_key, value) => value, item: (_key, item) => item };

/** The filter for the trace called `traceName`. With `values`, it lets everything through. */
export function valueFilter(traceName: string, { values }: { readonly values: boolean }): ValueFilter {
  if (values) return NO_FILTER;
  // Only the plugin makes labels. In any other trace, a field of that name is the user's own.
  const hasLabels = traceName.endsWith(BROWSER_TRACE);

  function admits(key: string): boolean {
    return !hasLabels || key !== LABEL_KEY;
  }

  function field(key: string, value: unknown): unknown {
    if (Array.isArray(value)) return filterList(key, value);
    return isPlain(value) ? filterDict(value, admits) : value;
  }

  function item(key: string, value: unknown): unknown {
    const isKeptCall = KEPT_CALLS_KEYS.includes(key) && isPlain(value) && typeof value.ms === 'number';
    return isKeptCall ? filterDict(value, (name) => name === 'ms' || name === 'span') : field('', value);
  }

  function filterList(key: string, list: unknown[]): unknown[] {
    // Not `map`, whose two more frames a level would use up the stack on a deep tree.
    const filtered: unknown[] = [];
    for (const value of list) filtered.push(item(key, value));
    return filtered.every((value, index) => Object.is(value, list[index])) ? list : filtered;
  }

  function filterDict(dict: Plain, isKept: (key: string) => boolean): Plain {
    const filtered: Plain = {};
    let isSame = true;
    for (const [key, value] of Object.entries(dict)) {
      if (isKept(key)) write(filtered, key, field(key, value));
      isSame &&= isKept(key) && Object.is(filtered[key], value);
    }
    return isSame ? dict : filtered;
  }

  return { admits, field, item };
}
