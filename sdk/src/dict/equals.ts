import { isPlain, type Plain, tagOf, unwrap } from './plain.js';

type Same = (a: unknown, b: unknown) => boolean;

/** Pairs are remembered only from this many on: a cycle always gets there, and small values skip the cost. */
const PAIRS_BEFORE_CYCLE_CHECK = 1000;

/** Whether two values have the same structure. The order of keys does not matter, and NaN equals NaN. */
export function equals<T>(a: T, b: T): boolean {
  return typeof a === 'object' || typeof b === 'object' ? equalsBy(isSameOrZero, a, b) : isSameOrZero(a, b);
}

function isSameOrZero(a: unknown, b: unknown): boolean {
  return a === b || Object.is(a, b);
}

/** `equals`, with `same` to judge primitives. A loop and not a recursion, so that depth is no limit. */
export function equalsBy(same: Same, a: unknown, b: unknown): boolean {
  const pending = [a, b];
  let seen: Map<unknown, Set<unknown>> | undefined;
  for (let pairs = 0; pending.length; pairs++) {
    const y = pending.pop();
    const x = pending.pop();
    if (same(x, y)) continue;
    if (pairs > PAIRS_BEFORE_CYCLE_CHECK && x && typeof x === 'object') {
      seen ??= new Map();
      const partners = seen.get(x) ?? new Set();
      if (partners.has(y)) continue;
      seen.set(x, partners.add(y));
    }
    if (x instanceof Date || y instanceof Date) {
      if (!(x instanceof Date && y instanceof Date && same(+x, +y))) return false;
    } else if (x instanceof Map && y instanceof Map) {
      if (x.size !== y.size) return false;
      for (const key of x.keys()) if (y.has(key)) pending.push(x.get(key), y.get(key));
      const strangers = (from: Map<unknown, unknown>, to: Map<unknown, unknown>): unknown[] =>
        [...from].filter(([key]) => !to.has(key));
      if (!pairOff(same, strangers(x, y), strangers(y, x))) return false;
    } else if (x instanceof Set && y instanceof Set) {
      const strangers = (from: Set<unknown>, to: Set<unknown>): unknown[] => [...from].filter((item) => !to.has(item));
      if (x.size !== y.size || !pairOff(same, strangers(x, y), strangers(y, x))) return false;
    } else if (Array.isArray(x) && Array.isArray(y)) {
      if (x.length !== y.length) return false;
      for (let i = 0; i < x.length; i++) pending.push(x[i], y[i]);
    } else {
      const left = unwrap(x);
      const right = unwrap(y);
      if (!Object.is(left, x) || !Object.is(right, y)) pending.push(left, right);
      else if (isRecord(x) && isRecord(y)) {
        const keys = Object.keys(x);
        if (keys.length !== Object.keys(y).length) return false;
        for (const key of keys) {
          if (!Object.hasOwn(y, key)) return false;
          pending.push(x[key], y[key]);
        }
      } else return false;
    }
  }
  return true;
}

/** A literal, or an instance of a class that keeps its state in fields. */
function isRecord(value: unknown): value is Plain {
  return isPlain(value) || tagOf(value) === 'Object';
}

/** Whether each of `items` has an equal of its own among `others`, which it uses up. */
function pairOff(same: Same, items: unknown[], others: unknown[]): boolean {
  return items.every((item) => {
    const index = others.findIndex((other) => equalsBy(same, item, other));
    return index >= 0 && others.splice(index, 1);
  });
}
