import { isPlain, type Plain, tagOf, unwrap } from './plain.js';

type Same = (a: unknown, b: unknown) => boolean;
type Keyed = Map<unknown, unknown> | Set<unknown>;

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
  const partnersOf = new Map<unknown, Set<unknown>>();
  for (let pairs = 0; pending.length; pairs++) {
    const y = pending.pop();
    const x = pending.pop();
    if (same(x, y)) continue;
    if (pairs > PAIRS_BEFORE_CYCLE_CHECK) {
      const partners = partnersOf.get(x) ?? new Set();
      if (partners.has(y)) continue;
      partnersOf.set(x, partners.add(y));
    }
    if (!matchOneLevel(same, x, y, pending)) return false;
  }
  return true;
}

/** Whether `x` and `y` are equal if their parts are. It adds those to `pending`, in pairs. */
function matchOneLevel(same: Same, x: unknown, y: unknown, pending: unknown[]): boolean {
  if (x instanceof Date || y instanceof Date) return x instanceof Date && y instanceof Date && same(+x, +y);
  if (x instanceof Map && y instanceof Map) {
    for (const key of x.keys()) if (y.has(key)) pending.push(x.get(key), y.get(key));
    return matchStrangers(same, x, y);
  }
  if (x instanceof Set && y instanceof Set) return matchStrangers(same, x, y);
  if (Array.isArray(x) && Array.isArray(y)) {
    for (let i = 0; i < x.length; i++) pending.push(x[i], y[i]);
    return x.length === y.length;
  }
  const left = unwrap(x);
  const right = unwrap(y);
  if (!Object.is(left, x) || !Object.is(right, y)) {
    pending.push(left, right);
    return true;
  }
  if (!isRecord(x) || !isRecord(y)) return false;
  const keys = Object.keys(x);
  for (const key of keys) pending.push(x[key], y[key]);
  return keys.length === Object.keys(y).length && keys.every((key) => Object.hasOwn(y, key));
}

/** A literal, or an instance of a class that keeps its state in fields. */
function isRecord(value: unknown): value is Plain {
  return isPlain(value) || tagOf(value) === 'Object';
}

/** Whether each entry of `x` whose key `y` lacks has an equal of its own among those of `y` whose keys `x` lacks. */
function matchStrangers(same: Same, x: Keyed, y: Keyed): boolean {
  if (x.size !== y.size) return false;
  const unmatched = strangers(y, x);
  for (const entry of strangers(x, y)) {
    const index = unmatched.findIndex((other) => equalsBy(same, entry, other));
    if (index < 0) return false;
    unmatched.splice(index, 1);
  }
  return true;
}

function strangers(from: Keyed, to: Keyed): unknown[] {
  return from instanceof Map ? [...from].filter(([key]) => !to.has(key)) : [...from].filter((item) => !to.has(item));
}
